package dev.laggard.internal.model.workload.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A protocol buffer message, read without a schema. Damaged bytes give an {@link IllegalArgumentException}. It is ours
 * because protobuf-java and ONNX's generated classes would add megabytes to read a dozen fields, and copy the weights.
 */
record Protobuf(List<Field> fields) {
    /**
     * A field holds a number or bytes, and the other is 0 or empty.
     *
     * @param encoded the whole field as the file has it
     */
    record Field(int number, long value, ByteBuffer bytes, ByteBuffer encoded) {}

    /** Writes a message. It copies nothing before {@link #bytes}, since weights can fill much of the heap. */
    static final class Writer {
        private final List<ByteBuffer> parts = new ArrayList<>();

        Writer add(Field field) {
            parts.add(field.encoded());
            return this;
        }

        Writer add(int number, long value) {
            parts.add(encode((long) number << 3));
            parts.add(encode(value));
            return this;
        }

        Writer add(int number, byte[] bytes) {
            Writer content = new Writer();
            content.parts.add(ByteBuffer.wrap(bytes));
            return add(number, content);
        }

        Writer add(int number, Writer nested) {
            parts.add(encode(((long) number << 3) | 2));
            parts.add(encode(nested.size()));
            parts.addAll(nested.parts);
            return this;
        }

        byte[] bytes() {
            ByteBuffer all = ByteBuffer.allocate(Math.toIntExact(size()));
            parts.forEach(part -> all.put(part.duplicate()));
            return all.array();
        }

        private long size() {
            return parts.stream().mapToLong(ByteBuffer::remaining).sum();
        }

        private static ByteBuffer encode(long value) {
            ByteBuffer bytes = ByteBuffer.allocate(10);
            long rest = value;
            for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
                bytes.put((byte) (rest | 0x80));
            }
            return bytes.put((byte) rest).flip();
        }
    }

    static Protobuf of(ByteBuffer message) {
        ByteBuffer bytes = message.duplicate();
        List<Field> fields = new ArrayList<>();
        while (bytes.hasRemaining()) {
            int start = bytes.position();
            int tag = (int) varint(bytes);
            long value = (tag & 7) == 0 ? varint(bytes) : 0;
            long length = switch (tag & 7) {
                case 0 -> 0;
                case 1 -> 8;
                case 2 -> varint(bytes);
                case 5 -> 4;
                default -> throw new IllegalArgumentException("unknown wire type");
            };
            if (length < 0 || length > bytes.remaining()) {
                throw new IllegalArgumentException("cut short");
            }
            ByteBuffer content = bytes.slice(bytes.position(), (int) length);
            bytes.position(bytes.position() + (int) length);
            fields.add(new Field(tag >>> 3, value, content, bytes.slice(start, bytes.position() - start)));
        }
        return new Protobuf(fields);
    }

    Stream<Protobuf> messages(int number) {
        return all(number).map(field -> of(field.bytes()));
    }

    Stream<String> texts(int number) {
        return all(number).map(field -> UTF_8.decode(field.bytes().duplicate()).toString());
    }

    /** The field's last value, or empty. */
    String text(int number) {
        return texts(number).reduce("", (earlier, later) -> later);
    }

    /** A repeated field's values, packed or not. */
    List<Long> numbers(int number) {
        List<Long> values = new ArrayList<>();
        all(number).forEach(field -> {
            ByteBuffer packed = field.bytes().duplicate();
            if (!packed.hasRemaining()) {
                values.add(field.value());
            }
            while (packed.hasRemaining()) {
                values.add(varint(packed));
            }
        });
        return values;
    }

    /** The field's last value, or 0. */
    long number(int number) {
        return all(number).mapToLong(Field::value).reduce(0, (earlier, later) -> later);
    }

    private Stream<Field> all(int number) {
        return fields.stream().filter(field -> field.number() == number);
    }

    private static long varint(ByteBuffer bytes) {
        long value = 0;
        for (int shift = 0; shift < 64 && bytes.hasRemaining(); shift += 7) {
            byte next = bytes.get();
            value |= (long) (next & 0x7f) << shift;
            if (next >= 0) {
                return value;
            }
        }
        throw new IllegalArgumentException("a number does not end");
    }
}
