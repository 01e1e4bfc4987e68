package dev.laggard.internal.data.trace;

import dev.laggard.internal.base.text.TextFiles;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.regex.Pattern;

/** Text without the control characters that XML forbids, which JMeter writes, raw or escaped, in saved responses. */
final class LegalXml extends Reader {
    private static final Pattern OPEN_REFERENCE = Pattern.compile("&[#\\w]{0,6}\\z");
    private static final Pattern FORBIDDEN = Pattern.compile(
            "&#(?:x(?:[0-8bcefBCEF]|1\\p{XDigit}|[dD][89a-fA-F]\\p{XDigit}{2}|[fF]{3}[efEF])|[0-8]|1[124-9]|2\\d|3[01]);"
                    + "|[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f\\ufffe\\uffff]");

    private final Reader text;
    private Reader ready = Reader.nullReader();
    private boolean started;

    LegalXml(Reader text) {
        this.text = text;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        int count = ready.read(into, offset, length);
        if (count < 0) {
            String chunk = TextFiles.head(text, 1 << 16);
            for (int i = 0; i < 7 && OPEN_REFERENCE.matcher(chunk).find(); i++) {
                chunk += TextFiles.head(text, 1);
            }
            String legal = FORBIDDEN.matcher(chunk).replaceAll(" ");
            // Nothing may come before the declaration.
            ready = new StringReader(started ? legal : legal.stripLeading());
            started = true;
        }
        return count < 0 ? ready.read(into, offset, length) : count;
    }

    @Override
    public void close() {}
}
