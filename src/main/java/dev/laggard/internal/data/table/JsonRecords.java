package dev.laggard.internal.data.table;

import static dev.laggard.internal.base.failure.Causes.quote;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.text.TextFiles;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A JSON file in pieces that fit in memory: each value of JSON Lines, or each item of a list. That is the list at the
 * top or, in a long document, one that holds all that is asked for.
 */
final class JsonRecords {
    /** A log's line may open with words in brackets. */
    private static final String NO_STAMP = "(?!(?:\\[[^\\]\\[{\"\\n]*+][ \\t]*+){1,9}+[^\\s,#/\\[\\]{])";

    private static final Pattern START =
            Pattern.compile("(?:\\s++|(?:#|//)[^\\r\\n]*+){0,200}+(?:\\{|" + NO_STAMP + "\\[\\s*+[-\\d\\[\\]{\"nN])");

    /** Spark's plans of queries are past the library's own limits. */
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(100_000)
                    .maxStringLength(100_000_000)
                    .build())
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
            .build();

    private final Source source;
    private final JsonParser parser;
    private final boolean fromTool;

    /** The names that lead to the list. */
    final List<String> path = new ArrayList<>();

    /** Whether each list at the top is one row of JSON Lines. */
    private boolean listsAreRecords;

    /** Whether the record last given was an item of a list. */
    boolean inList;

    private boolean mayBeCutOff;

    /** A tool's list may be cut off after any record. Another's is then refused, as invalid. */
    JsonRecords(Source source, Hints hints, boolean fromTool) throws IOException {
        this.source = source;
        this.parser = FACTORY.createParser(source.text());
        this.fromTool = fromTool;
        List<JsonValue> first = new ArrayList<>();
        try (JsonParser head = FACTORY.createParser(source.head())) {
            while (first.size() < 2 && head.nextToken() != null) {
                JsonValue.read(head, JsonValue.KeyFilter.ALL, first);
            }
        } catch (JsonProcessingException cutOrFaulty) {
            if (first.size() == 1 && !source.text().isAllInHead() && !fromTool && !hints.isOfInputs()) {
                findLongList(first.get(0), hints);
            }
        }
        listsAreRecords = first.size() > 1 && first.get(0).isFlat(JsonValue.JsonType.LIST);
    }

    static boolean recognises(String head) {
        return START.matcher(head).lookingAt();
    }

    private void findLongList(JsonValue top, Hints hints) {
        JsonValue last = top;
        while (last.isObject() && !last.children().isEmpty()) {
            path.add(last.names().get(last.size() - 1));
            last = last.children().get(last.size() - 1);
        }
        JsonValue list = last;
        if (!list.isList()
                || JsonFrames.hasOwnNames(top)
                || (hints.time() == null && !hints.namesNoColumn() && !list.holdsOnly(JsonValue::isObject))
                || !hints.named().stream().allMatch(name -> holds(list, String.join(".", path), name))) {
            path.clear();
        }
    }

    private static boolean holds(JsonValue value, String path, String name) {
        IntFunction<String> pathOf =
                i -> value.isList() ? path : path + "." + value.names().get(i);
        IntPredicate inside = i -> holds(value.children().get(i), pathOf.apply(i), name);
        return (value.size() == 0 && JsonField.answers(path, name))
                || IntStream.range(0, value.size()).anyMatch(inside);
    }

    /** The next record, or null at the end. */
    @Nullable
    JsonValue next(JsonValue.KeyFilter filter) throws IOException {
        try {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token == JsonToken.END_ARRAY) {
                    inList = false;
                    mayBeCutOff |= path.isEmpty();
                } else if (token == JsonToken.START_ARRAY && !inList && !listsAreRecords) {
                    enterOrSkip();
                } else if (inList || path.isEmpty()) {
                    List<JsonValue> record = new ArrayList<>(1);
                    JsonValue.read(parser, filter, record);
                    mayBeCutOff |= fromTool || !inList;
                    return record.get(0);
                }
            }
        } catch (JsonProcessingException e) {
            cutOffOrThrow(e);
        }
        return null;
    }

    private void enterOrSkip() throws IOException {
        List<String> here = new ArrayList<>();
        for (var above = parser.getParsingContext().getParent(); !above.inRoot(); above = above.getParent()) {
            here.add(0, above.getCurrentName());
        }
        inList = here.equals(path);
        if (!inList) {
            source.warn(
                    "is long, so its list " + quote(String.join(".", here)) + " was not looked at.",
                    "If that tells which requests failed, name it in `succeeded`.");
            parser.skipChildren();
        }
    }

    /** Warns of a fault that is only a last line of JSON Lines that was cut off. Any other is thrown. */
    private void cutOffOrThrow(JsonProcessingException fault) throws IOException {
        String cause = String.valueOf(fault.getOriginalMessage());
        long faultLine = parser.currentLocation().getLineNr();
        long tokenLine = parser.currentTokenLocation().getLineNr();
        StringWriter rest = new StringWriter();
        parser.releaseBuffered(rest);
        boolean atEnd =
                rest.toString().isBlank() && TextFiles.head(source.text(), 100).isBlank();
        if (!mayBeCutOff
                || parser.getParsingContext().inRoot()
                || !(cause.contains("end-of-input") || (atEnd && source.text().endedWithout("}")))) {
            cause = cause.replaceAll("(?s)(: was expecting|: expected| \\(for | \\(start).*|, from `.*`", "");
            throw source.error(faultLine, "is not valid JSON: " + Causes.shorten(cause) + ".");
        }
        source.warnOfCutOff(tokenLine);
        parser.close();
    }
}
