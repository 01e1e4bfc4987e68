package dev.laggard.internal.run.cluster;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.run.prepare.AppConfig;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Checks the stores of keys and certificates, since Akka would only fail to connect, and say nothing. */
final class TlsStores {
    /** The kind of a subject's alternative name that is an IP address, in RFC 5280. */
    private static final Integer IP_ADDRESS = 7;

    private TlsStores() {}

    /** Refuses a store that cannot be opened, and gives a warning if the certificate is for another address. */
    static Optional<String> check(AppConfig.Tls tls, Endpoint advertised) {
        boolean named = addressesIn(tls.keyStore(), tls.password())
                .contains(advertised.host().getHostAddress());
        addressesIn(tls.trustStore(), tls.password());
        return named || !tls.verifyHostNames()
                ? Optional.empty()
                : Optional.of("The certificate in " + tls.keyStore() + " is not for " + advertised.hostText()
                        + ", the address that the others use, so they will refuse it. Make one with san=ip:"
                        + advertised.host().getHostAddress() + ".");
    }

    private static List<String> addressesIn(Path file, char[] password) {
        try (InputStream bytes = Files.newInputStream(file)) {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(bytes, password);
            if (store.size() == 0) {
                throw new IOException("it is empty");
            }
            List<String> addresses = new ArrayList<>();
            for (String alias : Collections.list(store.aliases())) {
                if (store.getCertificate(alias) instanceof X509Certificate certificate
                        && certificate.getSubjectAlternativeNames() != null) {
                    certificate.getSubjectAlternativeNames().stream()
                            .filter(name -> IP_ADDRESS.equals(name.get(0)))
                            .forEach(name -> addresses.add(String.valueOf(name.get(1))));
                }
            }
            return addresses;
        } catch (IOException | GeneralSecurityException e) {
            throw Place.of(file)
                    .error("cannot be opened as a PKCS12 store: " + Causes.of(e) + ". Check laggard.cluster.tls.");
        }
    }
}
