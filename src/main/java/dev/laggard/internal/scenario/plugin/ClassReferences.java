package dev.laggard.internal.scenario.plugin;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What a class file refers to, from its constant pool (section 4.4 of the JVM's specification). ASM's visitors
 * would take as many lines as reading the pool does, and one more library at every start.
 *
 * @param classes names such as {@code java/util/List}
 * @param strings its string constants
 * @param findsClassesByName whether it may use classes that are named nowhere in it
 */
record ClassReferences(Set<String> classes, Set<String> strings, boolean findsClassesByName) {
    private static final Pattern DESCRIBED = Pattern.compile("L([^;<>()\\[]+)[;<]");

    /** {@code ServiceLoader}, and the signatures of {@code Class.forName} and {@code ClassLoader.loadClass}. */
    private static final Pattern LOOKUP = Pattern.compile(
            "java/util/ServiceLoader|\\(Ljava/lang/String;(ZLjava/lang/ClassLoader;)?\\)Ljava/lang/Class;");

    static ClassReferences of(byte[] classFile) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(classFile));
        in.skipNBytes(8);
        int size = in.readUnsignedShort();
        String[] texts = new String[size];
        int[] classNames = new int[size];
        List<Integer> strings = new ArrayList<>();
        List<Integer> descriptors = new ArrayList<>();
        Set<Integer> owners = new HashSet<>();
        boolean lookup = false;
        for (int index = 1; index < size; index++) {
            switch (in.readUnsignedByte()) {
                case 1 -> {
                    texts[index] = in.readUTF();
                    lookup |= LOOKUP.matcher(texts[index]).matches();
                }
                case 7 -> classNames[index] = in.readUnsignedShort();
                case 8 -> strings.add(in.readUnsignedShort());
                case 9, 10, 11 -> owners.add(in.readInt() >>> 16);
                case 12 -> descriptors.add(in.readInt() & 0xffff);
                case 16 -> descriptors.add(in.readUnsignedShort());
                case 19, 20 -> in.skipNBytes(2);
                case 15 -> in.skipNBytes(3);
                case 3, 4, 17, 18 -> in.skipNBytes(4);
                case 5, 6 -> {
                    in.skipNBytes(8);
                    index++;
                }
                default -> throw new IOException("it holds a damaged class");
            }
        }
        in.skipNBytes(2);
        String self = texts[classNames[in.readUnsignedShort()]];
        owners.add(in.readUnsignedShort());
        for (int interfaces = in.readUnsignedShort(); interfaces > 0; interfaces--) {
            owners.add(in.readUnsignedShort());
        }

        Set<String> classes = new HashSet<>();
        for (int index = 1; index < size; index++) {
            String name = classNames[index] == 0 ? "" : texts[classNames[index]];
            // A nested class names the one around it, often a whole application, even where it uses nothing of it.
            if (name.startsWith("[")) {
                descriptors.add(classNames[index]);
            } else if (!name.isEmpty() && (owners.contains(index) || !self.startsWith(name + "$"))) {
                classes.add(name);
            }
        }
        descriptors.forEach(
                index -> DESCRIBED.matcher(texts[index]).results().forEach(found -> classes.add(found.group(1))));
        return new ClassReferences(
                classes, Set.copyOf(strings.stream().map(index -> texts[index]).toList()), lookup);
    }
}
