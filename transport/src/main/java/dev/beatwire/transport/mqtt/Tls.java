package dev.beatwire.transport.mqtt;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** The files of TLS. Each method's exception says in a few words what is wrong with its file. */
public final class Tls {
    private static final int MAX_BYTES = 1 << 20;

    private Tls() {}

    /** A PKCS#12 file with a private key and its certificate. */
    public static KeyManager[] identity(Path file, String password) throws IOException {
        try (InputStream in = open(file)) {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(in, password.toCharArray());
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, password.toCharArray());
            return keys.getKeyManagers();
        } catch (GeneralSecurityException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** The certificates of a PEM file, as a trust store. */
    public static KeyStore authorities(Path file) throws IOException {
        try (InputStream in = open(file)) {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                store.setCertificateEntry("authority-" + store.size(), certificate);
            }
            if (store.size() == 0) {
                throw new IOException("it holds no certificate");
            }
            return store;
        } catch (GeneralSecurityException e) {
            throw new IOException("it is not a PEM certificate", e);
        }
    }

    /** Without authorities of its own, it trusts the JVM's. */
    static SSLContext context(@Nullable KeyStore authorities, KeyManager @Nullable [] identity) {
        try {
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(authorities);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(identity, trust.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has TLS", e);
        }
    }

    private static InputStream open(Path file) throws IOException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file) || Files.size(file) > MAX_BYTES) {
            throw new IOException(file + " is not a readable file of at most 1 MiB");
        }
        return Files.newInputStream(file);
    }
}
