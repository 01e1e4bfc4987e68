package dev.laggard.internal.present.figure;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Users' text for LaTeX, so that it prints as typed with any engine and font encoding, and with no package. */
public final class Tex {
    /** Letters that LaTeX's default encoding has, once their accents are taken apart. */
    private static final Pattern LATIN =
            Pattern.compile("[ -~ßæÆøØœŒłŁ¡¿–—‘’“”…°§¶©®£€]|[A-Za-z][\u0300-\u0303\u0308\u030A\u030B]|[CcSsTt]\u0327"
                    + "|[CcDdEeNnRrSsTtZz]\u030C|[AaGg]\u0306|[ZzEeI]\u0307|[AaEeIiOoUu]\u0304");

    private static final Map<Integer, String> COMMANDS = commands();

    private final Set<Integer> foreign = new TreeSet<>();

    private static Map<Integer, String> commands() {
        Map<Integer, String> commands = new HashMap<>();
        "&%$#_{}".chars().forEach(c -> commands.put(c, "\\" + (char) c));
        "[]*".chars().forEach(c -> commands.put(c, "{" + (char) c + "}"));
        commands.put((int) '"', "{\\ttfamily\\char34}");
        commands.put(0xA0, "~");
        for (String entry : ("\\textbackslash <textless >textgreater |textbar ~textasciitilde ^textasciicircum"
                        + " 'textquotesingle `textasciigrave")
                .split(" ", -1)) {
            commands.put(entry.codePointAt(0), "\\" + entry.substring(1) + "{}");
        }
        for (String entry : ("αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu µmu"
                        + " νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta"
                        + " ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega ≤leq ≥geq ≠neq ≈approx ∞infty ×times ±pm ·cdot"
                        + " →rightarrow ←leftarrow √surd ∂partial ∈in ∝propto ℓell")
                .split(" ", -1)) {
            commands.put(entry.codePointAt(0), "$\\" + entry.substring(1) + "$");
        }
        commands.put((int) '−', "$-$");
        for (int digit = 0; digit < 10; digit++) {
            commands.put("⁰¹²³⁴⁵⁶⁷⁸⁹".codePointAt(digit), "$^" + digit + "$");
            commands.put('₀' + digit, "$_" + digit + "$");
        }
        return Map.copyOf(commands);
    }

    /** One line of text. */
    public String escape(String text) {
        StringBuilder tex = new StringBuilder();
        int before = ' ';
        for (int c : Normalizer.normalize(Visible.line(text), Normalizer.Form.NFC)
                .codePoints()
                .toArray()) {
            String letter = Character.toString(c);
            if (c == before && (c == '-' || c == ',')) {
                tex.append("{}").append(letter);
            } else if (c == before && c == ' ') {
                tex.append("\\ ");
            } else if (COMMANDS.containsKey(c)) {
                tex.append(COMMANDS.get(c));
            } else if (LATIN.matcher(Normalizer.normalize(letter, Normalizer.Form.NFD))
                    .matches()) {
                tex.append(letter);
            } else {
                foreign.add(c);
                tex.append("{\\ifdefined\\Umathcode ")
                        .append(letter)
                        .append("\\else ")
                        .append(Visible.code(c))
                        .append("\\fi}");
            }
            before = c;
        }
        return tex.toString();
    }

    /** Names the characters so far that only a Unicode engine can set. */
    public void warn(Consumer<String> warnings) {
        if (!foreign.isEmpty()) {
            warnings.accept("pdfLaTeX has no glyph for "
                    + foreign.stream().limit(20).map(Character::toString).collect(joining(" "))
                    + ", and prints the code instead, as in "
                    + Visible.code(foreign.iterator().next())
                    + ". Use LuaLaTeX or XeLaTeX, with a font that has the glyph.");
        }
    }
}
