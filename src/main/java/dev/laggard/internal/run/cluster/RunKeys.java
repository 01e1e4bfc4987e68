package dev.laggard.internal.run.cluster;

import akka.remote.artery.tcp.SSLEngineProvider;
import dev.laggard.internal.base.failure.Failure;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Instant;
import java.util.Date;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLSession;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import scala.Option;

/**
 * A key and its certificate that are made for one run, and exist only in memory. The run and its launched nodes all show this certificate
 * and trust no other, so no name needs checking.
 */
public final class RunKeys {

    final byte[] key;
    final byte[] certificate;

    RunKeys(byte[] key, byte[] certificate) {
        this.key = key;
        this.certificate = certificate;
    }

    /** The certificate is valid at any time, so the machines' clocks need not agree. */
    @SuppressWarnings("JavaUtilDate") // Bouncy Castle asks for it.
    static RunKeys make() {
        try {
            KeyPair pair = KeyPairGenerator.getInstance("EC").generateKeyPair();
            X500Name name = new X500Name("CN=laggard-run");
            byte[] certificate = new JcaX509v3CertificateBuilder(
                            name,
                            BigInteger.ONE,
                            Date.from(Instant.EPOCH),
                            Date.from(Instant.parse("9999-12-31T00:00:00Z")),
                            name,
                            pair.getPublic())
                    .build(new JcaContentSignerBuilder("SHA256withECDSA").build(pair.getPrivate()))
                    .getEncoded();
            return new RunKeys(pair.getPrivate().getEncoded(), certificate);
        } catch (GeneralSecurityException | OperatorCreationException | IOException e) {
            throw Failure.of("Making the run's keys", e);
        }
    }

    /** Akka's own provider reads files. */
    SSLEngineProvider engines() {
        try {
            Certificate own =
                    CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(certificate));
            char[] password = {};
            KeyStore store = KeyStore.getInstance("JKS");
            store.load(null, password);
            store.setKeyEntry(
                    "run",
                    KeyFactory.getInstance("EC").generatePrivate(new PKCS8EncodedKeySpec(key)),
                    password,
                    new Certificate[] {own});
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, password);
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLSv1.3");
            context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
            return new Engines(context);
        } catch (GeneralSecurityException | IOException e) {
            throw Failure.of("Reading the run's keys", e);
        }
    }

    private record Engines(SSLContext context) implements SSLEngineProvider {
        @Override
        public SSLEngine createServerSSLEngine(String host, int port) {
            SSLEngine engine = engine(host, port, false);
            engine.setNeedClientAuth(true);
            return engine;
        }

        @Override
        public SSLEngine createClientSSLEngine(String host, int port) {
            return engine(host, port, true);
        }

        private SSLEngine engine(String host, int port, boolean client) {
            SSLEngine engine = context.createSSLEngine(host, port);
            engine.setUseClientMode(client);
            engine.setEnabledProtocols(new String[] {"TLSv1.3"});
            return engine;
        }

        @Override
        public Option<Throwable> verifyClientSession(String host, SSLSession session) {
            return Option.empty();
        }

        @Override
        public Option<Throwable> verifyServerSession(String host, SSLSession session) {
            return Option.empty();
        }
    }
}
