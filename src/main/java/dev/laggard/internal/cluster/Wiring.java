package dev.laggard.internal.cluster;

import static java.util.stream.Collectors.joining;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.laggard.internal.settings.Causes;
import dev.laggard.internal.settings.Failure;
import dev.laggard.internal.settings.Place;
import dev.laggard.internal.study.Operator;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Where this process listens and whom it joins, once that is known to be safe and to make sense. */
public record Wiring(Operator operator, Endpoint bind, List<Endpoint> seeds) {
    public static Wiring of(Operator operator, String bindText, List<String> joinTexts) {
        Endpoint bind = Endpoint.parse("--bind", bindText).get(0);
        List<Endpoint> seeds = joinTexts.stream()
                .flatMap(text -> Endpoint.parse("--join", text).stream())
                .toList();
        Operator.Cluster cluster = operator.cluster();
        if (!bind.host().isLoopbackAddress() && cluster.tls().isEmpty() && !cluster.allowInsecure()) {
            throw Place.of("--bind " + bindText)
                    .error("is not loopback, so it needs mutual TLS. Set laggard.cluster.tls in application.conf "
                            + "(see docs/cluster.md), or waive it with laggard.cluster.allow-insecure = true.");
        }
        if (seeds.stream().anyMatch(seed -> seed.port() == 0)) {
            throw Place.of("--join").error("needs the port that the node printed when it was ready, not 0.");
        }
        if (bind.host().isLoopbackAddress()
                && !seeds.isEmpty()
                && seeds.stream().noneMatch(Endpoint::isOnThisMachine)) {
            throw Place.of("--join " + joinTexts.get(0))
                    .error("is another machine, which cannot answer to " + bind.hostText()
                            + ". Add --bind with an address of this machine that it can reach.");
        }
        cluster.tls().ifPresent(Wiring::checkStores);
        return new Wiring(operator, bind, seeds);
    }

    /** The same, on the port that the system chose. */
    Wiring boundTo(Endpoint address) {
        return new Wiring(operator, address, seeds);
    }

    Config akka(String role) {
        Map<String, Object> settings = new HashMap<>();
        settings.put("akka.actor.provider", "cluster");
        settings.put("akka.actor.allow-java-serialization", false);
        settings.put("akka.cluster.roles", List.of(role));
        settings.put(
                "akka.cluster.failure-detector.acceptable-heartbeat-pause",
                operator.cluster().failureTimeout().dividedBy(2));
        settings.put("akka.remote.artery.canonical.hostname", bind.hostText());
        settings.put("akka.remote.artery.canonical.port", bind.port());
        settings.put("akka.remote.artery.bind.hostname", "");
        settings.put("akka.remote.artery.transport", operator.cluster().tls().isPresent() ? "tls-tcp" : "tcp");
        operator.cluster().tls().ifPresent(tls -> {
            String password = String.valueOf(tls.password());
            settings.put(
                    "akka.remote.artery.ssl.config-ssl-engine",
                    Map.of(
                            "key-store",
                            tls.keyStore().toString(),
                            "trust-store",
                            tls.trustStore().toString(),
                            "key-store-password",
                            password,
                            "key-password",
                            password,
                            "trust-store-password",
                            password,
                            "require-mutual-authentication",
                            true,
                            "hostname-verification",
                            tls.verifyHostNames()));
        });
        return operator.akka(ConfigFactory.parseMap(settings))
                .withFallback(ConfigFactory.parseResources(Wiring.class, "akka.conf"));
    }

    /** Why joining has not worked, as far as can be told from here. */
    Failure joinFailure() {
        String where = seeds.stream().map(Endpoint::toString).collect(joining(" or "));
        return new Failure("Could not join " + where + " within "
                + operator.cluster().joinTimeout().toSeconds() + " s: "
                + (seeds.stream().anyMatch(Endpoint::answers)
                        ? "something listens there, but did not let this process in. Check that it is a Laggard node bound to just that "
                                + "address, and that both use TLS with certificates from one authority, or neither does."
                        : "nothing listens there. Check the address, and that `laggard node` is running."));
    }

    private static void checkStores(Operator.Tls tls) {
        for (Path file : List.of(tls.keyStore(), tls.trustStore())) {
            try (InputStream bytes = Files.newInputStream(file)) {
                KeyStore store = KeyStore.getInstance("PKCS12");
                store.load(bytes, tls.password());
                if (store.size() == 0) {
                    throw new IOException("it is empty");
                }
            } catch (IOException | GeneralSecurityException e) {
                throw Place.of(file.toString())
                        .error("cannot be opened as a PKCS12 store: " + Causes.of(e) + ". Check laggard.cluster.tls.");
            }
        }
    }
}
