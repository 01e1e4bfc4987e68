package dev.laggard.internal.data.trace;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.data.table.Lines;
import dev.laggard.internal.data.trace.TraceFormat.Fate;
import dev.laggard.latency.LatencyModel;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** What ping prints on Linux, BusyBox, BSD, macOS and Windows. A file may hold several runs. */
final class Ping {
    private static final int LONGEST_LINE = 500;
    private static final int SEQUENCE_NUMBERS = 1 << 16;

    /** Cyrillic's ms is two letters past ASCII in any code page, and Spanish Windows prints "<1m". */
    private static final String MS = " ?(?:ms|[^\\x00-\\x7f]{2}|(?<=<1)m)";

    private static final String HEADER = "^(?:\\S+ )?PING6?[ (].*bytes|^Pinging \\S+.* bytes";
    private static final String REPLY = "(?i)(?:seq|req|bytes|octets)=\\d.*[=<][\\d.,]+ ?(?:ms|мс)|[=<]\\d+" + MS
            + " TTL=" + "|^\\D{0,30}[\\da-f:]*(::|(:[\\da-f]+){7})[^=<]*[:：][^=<\\d]+[=<]\\d+" + MS + "\\s*$";

    /** In any language, Windows opens a run with the size of its packets and a colon. */
    private static final Pattern START = Pattern.compile(HEADER + "|^[^=]*\\s\\d{1,5} [^\\d=:][^=:]*:\\s*$");

    /** The line's last such field, since "bytes=32" before a word in Cyrillic or Chinese has the same shape. */
    private static final Pattern TIME = Pattern.compile("(?s)^.*[^\\s\\d] ?([=<])(\\d{1,9}(?:[.,]\\d{1,9})?)" + MS);

    private static final Pattern SEQUENCE = Pattern.compile("(?:seq|icmp_req)[= ](\\d{1,9})");
    private static final Pattern TOTALS =
            Pattern.compile("(\\d{1,12}) (?:packets transmitted|[^\\d,=]{5,30}), (\\d{1,12}) [^\\d,=]{3,30},.*%");
    private static final Pattern WINDOWS_TOTALS =
            Pattern.compile("= (\\d{1,12})\\D{1,30}= (\\d{1,12})\\D{1,30}= \\d+\\h*(?:\\(|[,，]?\\s*$)");

    /** Among replies, a loss is a sentence, whose full stop may be Chinese or Japanese. */
    private static final Pattern WINDOWS_LOSS =
            Pattern.compile("(?i)timed out|unreachable|general failure|transmit failed"
                    + "|expired in transit|Zeitüberschreitung|nicht erreichbar|^[^#=>]*([^.]\\.|。|¡£|\\ufffdB)\\s*$");

    private final TraceFile file;
    private final DoubleStream.Builder nanos = DoubleStream.builder();
    private final Set<Long> answered = new HashSet<>();
    private boolean begun;
    private double lost;
    private long replies;
    private long unnumberedLosses;

    /** Windows' latest totals in this run, which it goes on from after Ctrl+Break. */
    private long sentBefore;

    private long receivedBefore;

    /** The lowest and highest sequence numbers, counted on past where they wrap. Negative if there is none. */
    private long first = -1;

    private long highest = -1;

    private Ping(TraceFile file) {
        this.file = file;
    }

    static boolean wrote(TraceFile file) {
        String column = file.format.columns().time();
        return (column == null || column.equalsIgnoreCase("time"))
                && !file.isJson()
                && (file.hasLine(HEADER) || file.hasLine(REPLY));
    }

    static Times read(TraceFile file) throws IOException {
        file.allowOnly();
        if (file.format.unitNanos() != 0 && file.format.unitNanos() != 1_000_000) {
            file.warn("unit is not used, since each of ping's times says ms.");
        }
        file.note.recognised("\"time=\"", 1_000_000);
        Ping ping = new Ping(file);
        Lines lines = new Lines(file);
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (lines.isUnfinished() && line.contains("from") && !has(TIME, line) && !has(WINDOWS_LOSS, line)) {
                file.warnOfCutOff(lines.number());
            } else if (line.length() <= LONGEST_LINE) {
                ping.read(line, lines.number());
            }
        }
        return ping.finish();
    }

    private static boolean has(Pattern pattern, String line) {
        return pattern.matcher(line).find();
    }

    private void read(String line, long number) {
        Matcher time = TIME.matcher(line);
        Matcher totals = TOTALS.matcher(line);
        Matcher windows = WINDOWS_TOTALS.matcher(line);
        if (has(START, line)) {
            endByCounting();
            begun = true;
            sentBefore = 0;
            // BSD and BusyBox count from 0, and Linux from 1.
            first = line.contains("): ") || line.contains("PING6") ? 0 : 1;
        } else if (time.find()) {
            reply(line, time);
        } else if (totals.find()) {
            endByTotals(Long.parseLong(totals.group(1)), Long.parseLong(totals.group(2)), number);
        } else if (windows.find()) {
            long sent = Long.parseLong(windows.group(1));
            long received = Long.parseLong(windows.group(2));
            boolean goesOn = sent - sentBefore >= replies + unnumberedLosses && received - receivedBefore >= replies;
            // Windows counts "Destination host unreachable" as received.
            endByTotals(sent - (goesOn ? sentBefore : 0), replies, number);
            sentBefore = sent;
            receivedBefore = received;
        } else if (sequence(line) < 0 && (begun || line.contains("timed out")) && has(WINDOWS_LOSS, line)) {
            unnumberedLosses++;
        }
    }

    private void reply(String line, Matcher time) {
        long sequence = sequence(line);
        if (line.contains("DUP!") || line.contains("BAD CHECKSUM") || (sequence >= 0 && !answered.add(sequence))) {
            file.note.leftOut++;
            return;
        }
        boolean below = time.group(1).equals("<");
        if (below) {
            file.note("A time of \"<1ms\" is taken as 0.5ms.");
        }
        nanos.add(Math.rint(Double.parseDouble(time.group(2).replace(',', '.')) * (below ? 0.5e6 : 1e6)));
        replies++;
        begun = true;
    }

    /** Notes the line's sequence number and gives it, or -1. */
    private long sequence(String line) {
        Matcher found = SEQUENCE.matcher(line);
        if (!found.find()) {
            return -1;
        }
        long sequence = Long.parseLong(found.group(1));
        if (highest - sequence > SEQUENCE_NUMBERS / 2) {
            sequence += (highest - sequence + SEQUENCE_NUMBERS / 2) / SEQUENCE_NUMBERS * SEQUENCE_NUMBERS;
        }
        first = first < 0 ? sequence : Math.min(first, sequence);
        highest = Math.max(highest, sequence);
        return sequence;
    }

    private void endByTotals(long sent, long received, long line) {
        if (received > 0 && replies == 0) {
            throw file.error(line, "has ping's totals, but not its replies. Run ping without -q or -f.");
        } else if (received != replies) {
            String counts = Numbers.count(received, "response") + ", and the file shows " + Numbers.grouped(replies);
            file.warn(line, "the totals count " + counts + ". The lost share is that of the totals.");
        }
        end(Math.max(0, sent - received) * (received == 0 ? 1 : (double) replies / received));
        begun = false;
    }

    private void endByCounting() {
        end((double) (highest < 0 ? unnumberedLosses : Math.max(0, highest - first + 1 - replies)));
    }

    private void end(double losses) {
        lost += losses;
        answered.clear();
        replies = 0;
        unnumberedLosses = 0;
        first = -1;
        highest = -1;
    }

    private Times finish() {
        if (replies > 0) {
            file.note("It ends without totals, so losses are counted from its lines.");
        }
        endByCounting();
        if (lost > 0 && file.format.rows().failed() == Fate.KEEP) {
            file.note("A packet with no reply has no time to keep, so it is left out.");
        }
        nanos.add(file.format.rows().failed() == Fate.LOST ? LatencyModel.NEVER : Double.NaN);
        double[] all = nanos.build().toArray();
        double[] counts = new double[all.length];
        Arrays.setAll(counts, i -> i < all.length - 1 ? 1 : lost);
        BitSet failed = new BitSet();
        failed.set(all.length - 1);
        return Samples.of(all, failed, counts, file);
    }
}
