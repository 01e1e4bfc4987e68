package dev.laggard.internal.coding;

import dev.laggard.internal.settings.BuiltIn;
import dev.laggard.internal.settings.Formula;
import dev.laggard.internal.settings.Require;
import dev.laggard.internal.settings.Section;
import dev.laggard.settings.Settings;
import java.util.OptionalLong;
import java.util.function.ToDoubleBiFunction;

/** The schemes, and their settings. */
public final class Schemes {
    private static final String CODED = "alpha = chebyshev1, beta = chebyshev2, order = given, placement = direct";

    private Schemes() {}

    public static final class Bacc extends BuiltIn<Scheme.Design> implements SchemeProvider {
        public Bacc() {
            super("bacc", CODED, "Berrut's rational interpolant", settings -> {
                CodedScheme.Geometry geometry = CodedScheme.Geometry.read(settings);
                return (servers, batch) -> new CodedScheme(new Berrut(), geometry, servers, batch);
            });
        }
    }

    public static final class Letcc extends BuiltIn<Scheme.Design> implements SchemeProvider {
        public Letcc() {
            super(
                    "letcc",
                    "lambda-enc = 0, lambda-dec = 0, " + CODED,
                    "Smoothing splines. A lambda may be a formula in N and K",
                    settings -> {
                        ToDoubleBiFunction<Integer, Integer> encode = lambda(settings, "lambda-enc");
                        ToDoubleBiFunction<Integer, Integer> decode = lambda(settings, "lambda-dec");
                        CodedScheme.Geometry geometry = CodedScheme.Geometry.read(settings);
                        return (servers, batch) -> new CodedScheme(
                                new Splines(encode.applyAsDouble(servers, batch), decode.applyAsDouble(servers, batch)),
                                geometry,
                                servers,
                                batch);
                    });
        }

        private static ToDoubleBiFunction<Integer, Integer> lambda(Settings settings, String name) {
            String text = settings.text(name, "0");
            return (servers, batch) ->
                    Require.atLeast(settings, name, Formula.ofSize(settings, name, text, servers, batch), 0);
        }
    }

    public static final class Polynomial extends BuiltIn<Scheme.Design> implements SchemeProvider {
        public Polynomial() {
            super(
                    "lagrange",
                    "degree, " + CODED,
                    "Exact on a polynomial of this degree, from (K - 1) * degree + 1 replies",
                    settings -> {
                        long degree = Require.integer(settings, "degree", 1);
                        CodedScheme.Geometry geometry = CodedScheme.Geometry.read(settings);
                        return (servers, batch) -> new CodedScheme(
                                new Lagrange((int) Math.min(Integer.MAX_VALUE, (batch - 1) * degree + 1)),
                                geometry,
                                servers,
                                batch);
                    });
        }
    }

    public static final class Replication extends BuiltIn<Scheme.Design> implements SchemeProvider {
        public Replication() {
            super(
                    "replication",
                    "",
                    "Server n computes input n mod K",
                    settings -> (servers, batch) ->
                            copies(settings, servers, new Copies(batch, servers, OptionalLong.empty())));
        }
    }

    public static final class Uncoded extends BuiltIn<Scheme.Design> implements SchemeProvider {
        public Uncoded() {
            super(
                    "uncoded",
                    "",
                    "Server k computes input k, and the rest are unused",
                    settings -> (servers, batch) ->
                            copies(settings, servers, new Copies(batch, batch, OptionalLong.empty())));
        }
    }

    public static final class Hedged extends BuiltIn<Scheme.Design> implements SchemeProvider {
        public Hedged() {
            super(
                    "hedged",
                    "after",
                    "Uncoded, but at this time each unanswered input k also goes to server K + k",
                    settings -> {
                        OptionalLong after =
                                OptionalLong.of(settings.duration("after").toNanos());
                        return (servers, batch) -> copies(settings, servers, new Copies(batch, batch, after));
                    });
        }
    }

    private static Scheme copies(Section settings, int servers, Copies scheme) {
        if (servers < scheme.batch()) {
            throw settings.invalid("needs a server for each input, and servers = " + servers + " is below batch = "
                    + scheme.batch() + ". Raise servers or lower batch.");
        }
        return scheme;
    }
}
