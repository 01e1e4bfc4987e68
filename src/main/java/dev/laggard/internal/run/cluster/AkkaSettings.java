package dev.laggard.internal.run.cluster;

import akka.actor.BootstrapSetup;
import akka.actor.setup.ActorSystemSetup;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.laggard.internal.run.prepare.AppConfig;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Akka's settings for the actor system that joins a cluster. */
final class AkkaSettings {
    private static final String ARTERY = "akka.remote.artery.";
    private static final String TLS = ARTERY + "ssl.config-ssl-engine.";

    private AkkaSettings() {}

    static ActorSystemSetup with(ClusterSetup setup, Role role) {
        ActorSystemSetup settings = ActorSystemSetup.create(BootstrapSetup.create(of(setup, role)));
        RunKeys keys = setup.keys();
        return keys == null
                ? settings
                : settings.withSetup(akka.remote.artery.tcp.SSLEngineProviderSetup.create(system -> keys.engines()));
    }

    static Config of(ClusterSetup setup, Role role) {
        AppConfig.Cluster cluster = setup.app().cluster();
        Map<String, Object> settings = new HashMap<>();
        settings.put("akka.actor.provider", "cluster");
        settings.put("akka.actor.allow-java-serialization", false);
        settings.put("akka.cluster.roles", List.of(role.akkaName()));
        settings.put(
                "akka.cluster.failure-detector.acceptable-heartbeat-pause",
                cluster.failureTimeout().dividedBy(2));
        settings.put(ARTERY + "canonical.hostname", setup.advertised().hostText());
        settings.put(ARTERY + "canonical.port", setup.advertised().port());
        settings.put(ARTERY + "bind.hostname", setup.bind().hostText());
        settings.put(ARTERY + "bind.port", setup.bind().port());
        settings.put(ARTERY + "transport", setup.keys() != null || cluster.tls().isPresent() ? "tls-tcp" : "tcp");
        cluster.tls().filter(tls -> setup.keys() == null).ifPresent(tls -> {
            settings.put(TLS + "key-store", tls.keyStore().toString());
            settings.put(TLS + "trust-store", tls.trustStore().toString());
            List.of("key-store-password", "key-password", "trust-store-password")
                    .forEach(name -> settings.put(TLS + name, String.valueOf(tls.password())));
            settings.put(TLS + "require-mutual-authentication", true);
            settings.put(TLS + "hostname-verification", tls.verifyHostNames());
        });
        return setup.app()
                .akka(ConfigFactory.parseMap(settings))
                .withFallback(ConfigFactory.parseResources(AkkaSettings.class, "akka.conf"));
    }
}
