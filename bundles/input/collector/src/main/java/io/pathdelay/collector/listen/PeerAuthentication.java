package io.pathdelay.collector.listen;

import io.netty.handler.ssl.NotSslRecordException;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Tally;
import io.pathdelay.core.text.Text;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;

/** Checks the certificate of one TLS or DTLS session beyond what the JDK does, and tells the operator of a refusal. */
final class PeerAuthentication {
    static final Counter FAILED_HANDSHAKES = Counter.problem(
            "failedHandshakes",
            "TLS or DTLS sessions refused, as for a missing, unknown or expired certificate or a name that is not in"
                    + " tls.allowed.names; the exporter's note has the cause");

    private static final String NOTE = "tls";

    private final String protocol;
    private final IpAddress address;
    private final ListenerContext shared;
    private List<String> names = List.of();

    PeerAuthentication(String protocol, IpAddress address, ListenerContext shared) {
        this.protocol = protocol;
        this.address = address;
        this.shared = shared;
    }

    /** For a handshake that the JDK has accepted. */
    boolean accepts(SSLSession session) {
        try {
            X509Certificate certificate = (X509Certificate) session.getPeerCertificates()[0];
            // The JDK does not check the dates of a certificate that is itself among the authorities.
            certificate.checkValidity();
            names = AllowedNames.namesIn(certificate);
        } catch (CertificateException | SSLPeerUnverifiedException e) {
            failed(e);
            return false;
        }
        boolean allowed = isStillAllowed();
        if (allowed) {
            shared.monitor().exporter(address).clearNote(NOTE);
        }
        return allowed;
    }

    /** The operator may take a name off the list while its session is open. */
    boolean isStillAllowed() {
        boolean allowed = shared.trust().allowedNames().allowsOneOf(names);
        if (!allowed) {
            failed("the certificate is for " + Text.quoted(String.join(", ", names))
                    + ", which tls.allowed.names does not list");
        }
        return allowed;
    }

    void failed(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        if (root instanceof NotSslRecordException) {
            failed("the exporter does not speak TLS");
        } else if (root instanceof CertificateExpiredException) {
            failed("the certificate has expired (" + root.getMessage() + ")");
        } else {
            failed(Text.causeOf(root));
        }
    }

    void failed(String cause) {
        Tally tally = shared.monitor().exporter(address);
        tally.note(NOTE, "The last " + protocol + " handshake failed: " + cause);
        tally.increment(FAILED_HANDSHAKES);
    }
}
