package dev.laggard.internal.run.cluster;

import static java.util.stream.Collectors.joining;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.run.prepare.AppConfig;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where this process listens and whom it joins, once that is known to be safe and to make sense.
 *
 * @param bind where it listens, which decides whether it needs TLS
 * @param advertised the address that the others use, and that its certificate must name
 */
public record ClusterSetup(
        AppConfig app,
        Endpoint bind,
        Endpoint advertised,
        List<Endpoint> seeds,
        @Nullable RunKeys keys,
        List<String> warnings) {
    /** The advertised address is the operator's, if there is one. */
    public static ClusterSetup of(AppConfig app, String bindText, List<String> joinTexts) {
        return of(app, bindText, joinTexts, null);
    }

    /** A run's own {@code keys} take the place of whatever the installation says of TLS. */
    static ClusterSetup of(AppConfig app, String bindText, List<String> joinTexts, @Nullable RunKeys keys) {
        AppConfig.Cluster cluster = app.cluster();
        Endpoint bind = Endpoint.parse(Place.of("--bind"), bindText).get(0);
        Endpoint advertised = advertised(bind, cluster.advertise());
        List<String> warnings = new ArrayList<>();
        if (keys == null && cluster.tls().isEmpty() && !cluster.allowInsecure()) {
            String remedy = "mutual TLS. Set laggard.cluster.tls in application.conf (see docs/cluster.md), "
                    + "or waive it with laggard.cluster.allow-insecure = true.";
            if (!bind.host().isLoopbackAddress()) {
                throw Place.of("--bind " + bindText).error("is not loopback, so it needs " + remedy);
            }
            if (!advertised.host().isLoopbackAddress()) {
                warnings.add("Anyone who can reach " + advertised + " can use this process, without " + remedy);
            }
        }
        List<Endpoint> seeds = joinTexts.stream()
                .flatMap(text -> Endpoint.parse(Place.of("--join"), text).stream())
                .map(seed -> seed(seed, bind, advertised))
                .distinct()
                .toList();
        if (advertised.host().isLoopbackAddress()
                && !seeds.isEmpty()
                && seeds.stream().noneMatch(Endpoint::isOnThisMachine)) {
            throw Place.of("--join " + joinTexts.get(0))
                    .error("is another machine, which cannot answer to " + advertised.hostText() + ". "
                            + (cluster.advertise().isPresent() ? "Give --advertise" : "Add --bind with")
                            + " an address of this machine that it can reach.");
        }
        cluster.tls()
                .filter(tls -> keys == null)
                .flatMap(tls -> TlsStores.check(tls, advertised))
                .ifPresent(warnings::add);
        return new ClusterSetup(app, bind, advertised, seeds, keys, warnings);
    }

    private static Endpoint advertised(Endpoint bind, Optional<AppConfig.Advertise> setting) {
        Place place = setting.map(AppConfig.Advertise::place).orElse(Place.of("--bind"));
        Endpoint advertised = setting.map(
                        given -> Endpoint.parse(place, given.address()).get(0))
                .orElse(bind);
        if (advertised.host().isAnyLocalAddress()) {
            throw place.error("must be the one address by which others reach the machine, not " + advertised.hostText()
                    + (setting.isEmpty() ? ", unless --advertise gives that one." : "."));
        }
        if (bind.port() == 0 && advertised.port() != 0) {
            throw place.error("needs --bind with the port that " + advertised + " is forwarded to.");
        }
        return advertised.port() == 0 ? advertised.withPort(bind.port()) : advertised;
    }

    /** A list may name this process by either of its addresses. */
    private static Endpoint seed(Endpoint seed, Endpoint bind, Endpoint advertised) {
        if (seed.port() == 0 || seed.host().isAnyLocalAddress()) {
            throw Place.of("--join")
                    .error("needs the address and port that the node printed when it was ready, not " + seed + ".");
        }
        return seed.equals(bind) ? advertised : seed;
    }

    /** The same, once the operating system has chosen any port that was left to it. */
    ClusterSetup boundTo(Endpoint address) {
        return new ClusterSetup(
                app, bind.port() == 0 ? bind.withPort(address.port()) : bind, address, seeds, keys, warnings);
    }

    /** Why joining has not worked, as far as can be told from here. */
    Failure joinFailure() {
        String where = seeds.stream().map(Endpoint::toString).collect(joining(" or "));
        return new Failure("Could not join " + where + " within "
                + app.cluster().joinTimeout().toSeconds() + " s: "
                + (seeds.stream().anyMatch(Endpoint::acceptsConnections)
                        ? "something listens there, but did not let this process in. Check that it is a Laggard node whose "
                                + "`ready` line has just that address, that it can reach this process at " + advertised
                                + ", and that both use TLS with certificates from one authority, or neither does."
                        : "nothing listens there. Check the address, and that `laggard node` is running."));
    }
}
