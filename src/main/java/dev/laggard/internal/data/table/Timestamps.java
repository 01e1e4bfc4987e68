package dev.laggard.internal.data.table;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Clock readings: ISO 8601 timestamps, their common variants, and times of day. */
public final class Timestamps {
    private static final Pattern FORM =
            Pattern.compile("(?:(\\d{4})[-/](\\d\\d)[-/](\\d\\d)[T ])?(\\d\\d):(\\d\\d):(\\d\\d(?:[.,]\\d{1,12})?)"
                    + " ?(Z|UTC|GMT|([+-])(\\d\\d):?(\\d\\d)?(?: [A-Z]{2,5}| [+-]\\d{2,4})?)?(?: m=[+-][\\d.]+)?");

    /** A reading, in seconds since 1970, or since midnight if it has no date. */
    public record Stamp(BigDecimal seconds, boolean dated, boolean zoned) {}

    private Timestamps() {}

    public static boolean isOne(String cell) {
        return FORM.matcher(cell).matches();
    }

    /** Whether a number is a date from 2000 to 2100, counted from 1970 in s, ms, us or ns. */
    public static boolean isSinceEpoch(double number) {
        for (double scale = 1; scale <= 1e9 && number >= 0.94e9 * scale; scale *= 1000) {
            if (number <= 4.1e9 * scale) {
                return true;
            }
        }
        return false;
    }

    public static @Nullable Stamp parse(String cell) {
        Matcher form = FORM.matcher(cell);
        if (!form.matches() || part(form, 4) > 24 || part(form, 5) > 59) {
            return null;
        }
        try {
            boolean dated = form.group(1) != null;
            LocalDate day = dated ? LocalDate.of(part(form, 1), part(form, 2), part(form, 3)) : LocalDate.EPOCH;
            long offset = ("-".equals(form.group(8)) ? -1 : 1) * (60L * part(form, 9) + part(form, 10));
            long minutes = (day.toEpochDay() * 24 + part(form, 4)) * 60 + part(form, 5) - offset;
            BigDecimal seconds = new BigDecimal(form.group(6).replace(',', '.'));
            return new Stamp(seconds.add(BigDecimal.valueOf(60 * minutes)), dated, form.group(7) != null);
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    private static int part(Matcher form, int group) {
        return form.group(group) == null ? 0 : Integer.parseInt(form.group(group));
    }
}
