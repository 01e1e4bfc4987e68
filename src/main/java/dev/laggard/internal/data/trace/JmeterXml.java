package dev.laggard.internal.data.trace;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.data.table.Cells;
import dev.laggard.internal.data.table.Table;
import dev.laggard.internal.data.table.TableRow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** JMeter's XML results. A sample inside another is a part of it, so only the outermost are requests. */
final class JmeterXml implements Table.Rows {
    /** The attributes, and their names in the CSV. */
    private static final List<String> ATTRIBUTES = List.of("t lt ct it ts s lb rc rm tn dt hn by".split(" "));

    private static final List<String> NAMES = List.of(("elapsed Latency Connect IdleTime timeStamp success label"
                    + " responseCode responseMessage threadName dataType Hostname bytes")
            .split(" "));

    private final TraceFile file;
    private final List<String> columns = new ArrayList<>(ATTRIBUTES);
    private @Nullable XMLStreamReader xml;
    private int depth;

    private JmeterXml(TraceFile file) {
        this.file = file;
        // A sample's variables are attributes too.
        var others = file.hints.named().stream().filter(name -> !ATTRIBUTES.contains(name) && !NAMES.contains(name));
        others.filter(name -> file.head().contains(" " + name + "=\"")).forEach(columns::add);
    }

    static boolean wrote(TraceFile file) {
        return file.hasLine("^\\s*<(\\?xml|testResults|!DOCTYPE)")
                && file.head().stripLeading().startsWith("<");
    }

    static Log log(TraceFile file) throws IOException {
        int root = file.head().indexOf("<testResults");
        if (file.head().lastIndexOf("<!DOCTYPE", root < 0 ? Integer.MAX_VALUE : root) >= 0) {
            throw file.error("has a DOCTYPE, which JMeter never writes. No DTD or entity is loaded: remove it.");
        }
        if (root < 0) {
            throw file.error("is XML, but not JMeter's results, which are in <testResults>. Save it as CSV.");
        }
        JmeterXml rows = new JmeterXml(file);
        Log log = new Log(file, new Table(file, rows.columns, rows));
        NAMES.forEach(name -> log.table.alias(name, NAMES.indexOf(name)));
        return log.timedBy("ms", "t", "lt", "ct", "it").labelledBy("lb").failedIf("s", "false"::equalsIgnoreCase);
    }

    private XMLStreamReader open() throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        // With no DTD, these would only count the &lt; and &quot; of a long file.
        factory.setProperty("http://www.oracle.com/xml/jaxp/properties/totalEntitySizeLimit", "0");
        factory.setProperty("http://www.oracle.com/xml/jaxp/properties/maxGeneralEntitySizeLimit", "0");
        return factory.createXMLStreamReader(new LegalXml(file.text()));
    }

    @Override
    public @Nullable TableRow next() throws IOException {
        TableRow sample = null;
        try {
            for (xml = xml == null ? open() : xml; xml.hasNext(); ) {
                xml.next();
                if (xml.isStartElement() && ++depth == 2 && xml.getLocalName().matches("httpSample|sample(Result)?")) {
                    sample = row(xml);
                } else if (xml.isEndElement() && --depth == 1 && sample != null) {
                    return sample;
                }
            }
        } catch (XMLStreamException fault) {
            if (fault.getNestedException() instanceof IOException unreadable) {
                throw unreadable;
            }
            long line = Math.max(
                    1, fault.getLocation() == null ? 1 : fault.getLocation().getLineNumber());
            if (depth == 0 || !file.text().endedWithout("</testResults>")) {
                String cause = String.valueOf(fault.getMessage()).replaceFirst("(?s).*?Message: ", "");
                throw file.error(line, "is not valid XML: " + Causes.shorten(cause));
            }
            file.warn(line, "was cut off before </testResults>. Only its whole samples are read.");
        }
        return null;
    }

    /** Version 2.0 spelt the attributes out, and called the elapsed time "time". */
    private TableRow row(XMLStreamReader element) {
        boolean spelt = element.getLocalName().equals("sampleResult") && element.getAttributeValue(null, "t") == null;
        List<String> cells = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            String name = !spelt || i >= NAMES.size() ? columns.get(i) : i == 0 ? "time" : NAMES.get(i);
            cells.add(Cells.trim(Objects.requireNonNullElse(element.getAttributeValue(null, name), "")));
        }
        return new TableRow(element.getLocation().getLineNumber(), cells);
    }
}
