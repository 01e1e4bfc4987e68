package dev.laggard.internal.present.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.laggard.internal.results.folder.Folder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A report's HTML: one file that needs no network, and in which users' text stays text. */
final class Page {
    static final int MOST_ROWS = 4_000;

    private static final int MOST_BYTES = 4_900_000;
    private static final int MOST_SCENARIO = 50_000;
    private static final Pattern SLOT = Pattern.compile("\\{\\{([\\w.]+)}}");
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

    private final List<byte[]> pieces = new ArrayList<>();

    /**
     * Fills a template in one pass, so that no user's text is ever read as a slot.
     *
     * @param slots HTML by the name of its slot. Any other slot names a resource
     */
    Page(String template, Map<String, String> slots) throws IOException {
        fill(template, slots);
    }

    private void fill(String name, Map<String, String> slots) throws IOException {
        String template = new String(resource(name), UTF_8);
        int done = 0;
        for (Matcher slot = SLOT.matcher(template); slot.find(); done = slot.end()) {
            pieces.add(template.substring(done, slot.start()).getBytes(UTF_8));
            String html = slots.get(slot.group(1));
            if (html != null) {
                pieces.add(html.getBytes(UTF_8));
            } else if (slot.group(1).endsWith(".html")) {
                fill(slot.group(1), slots);
            } else {
                pieces.add(resource(slot.group(1).equals("echarts") ? ECHARTS : slot.group(1)));
            }
        }
        pieces.add(template.substring(done).getBytes(UTF_8));
    }

    /** Makes a page with one in {@code cut} of the rows that it can have. */
    interface Cutter {
        Page page(int cut) throws IOException;
    }

    /** The fullest page that is under the limit of size. */
    static Page fitting(Cutter cutter) throws IOException {
        Page page = cutter.page(1);
        for (int cut = 2; page.size() > MOST_BYTES && cut <= 2 * MOST_ROWS; cut *= 2) {
            page = cutter.page(cut);
        }
        return page;
    }

    private long size() {
        return pieces.stream().mapToLong(piece -> piece.length).sum();
    }

    void write(Folder folder) throws IOException {
        folder.replace(folder.report(), file -> {
            try (OutputStream out = Files.newOutputStream(file)) {
                for (byte[] piece : pieces) {
                    out.write(piece);
                }
            }
        });
    }

    static String lines(List<Line> lines) {
        StringBuilder html = new StringBuilder();
        boolean inList = false;
        for (Line line : lines) {
            boolean item = line.kind() == Line.Kind.ITEM;
            html.append(item == inList ? "" : item ? "<ul>" : "</ul>");
            inList = item;
            String text = escape(line.text());
            html.append(
                    switch (line.kind()) {
                        case ANSWER -> "<p class=\"answer\">" + text + "</p>";
                        case REMARK -> "<p>" + text + "</p>";
                        case ITEM -> "<li>" + text + "</li>";
                        case COMMAND -> "<pre>" + text + "</pre>";
                    });
        }
        return html + (inList ? "</ul>" : "");
    }

    static String table(String title, TextTable table) {
        List<List<String>> rows = table.rows();
        if (rows.isEmpty()) {
            return "";
        }
        return "<h2>" + escape(title) + "</h2><div class=\"scroll\"><table><thead><tr>" + wrapped("th", rows.get(0))
                + "</tr></thead><tbody>"
                + rows.stream()
                        .skip(1)
                        .map(row -> "<tr>" + wrapped("td", row) + "</tr>\n")
                        .collect(joining())
                + "</tbody></table></div><dl class=\"note\">"
                + table.legend().stream()
                        .map(entry -> wrapped("dt", entry.subList(0, 1)) + wrapped("dd", entry.subList(1, 2)))
                        .collect(joining())
                + "</dl>";
    }

    static String wrapped(String tag, List<String> texts) {
        return texts.stream()
                .map(text -> "<" + tag + ">" + escape(text) + "</" + tag + ">")
                .collect(joining());
    }

    static String scenario(String text) {
        return escape(
                text.length() > MOST_SCENARIO
                        ? text.substring(0, MOST_SCENARIO) + "\n# The rest is in scenario.conf."
                        : text);
    }

    /** JSON that cannot end its script element. */
    static String data(String json) {
        return json.replace("<", "\\u003c");
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream content = requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return content.readAllBytes();
        }
    }
}
