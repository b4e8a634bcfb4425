package io.pathdelay.collector.listen;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.text.Text;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import javax.naming.ldap.Rdn;

/** The names of which an exporter's certificate must have one (RFC 7011, 11.3). An empty list allows any. */
public record AllowedNames(Set<String> names) {
    static final AllowedNames ANY = new AllowedNames(Set.of());

    private static final Integer DNS_NAME = 2;
    private static final Integer IP_ADDRESS = 7;

    /** Reads host names, addresses, and patterns like {@code *.core.example.net}, whose star stands for one label. */
    public static AllowedNames parse(String text) {
        List<String> items = Text.items(text);
        for (String item : items) {
            if (!item.matches("(\\*\\.)?[\\w.-]+") && IpAddress.tryParse(item).isEmpty()) {
                throw new InvalidInputException(
                        Text.quoted(item) + " is not a name; write it like pe1.example.net or *.core.example.net");
            }
        }
        return new AllowedNames(items.stream().map(AllowedNames::normalized).collect(Collectors.toUnmodifiableSet()));
    }

    /** The certificate's DNS names and addresses. Its common name counts only if it has no DNS name. */
    static List<String> namesIn(X509Certificate certificate) throws CertificateParsingException {
        List<String> found = new ArrayList<>();
        boolean hasDnsName = false;
        for (List<?> entry : Objects.requireNonNullElse(certificate.getSubjectAlternativeNames(), List.<List<?>>of())) {
            hasDnsName |= DNS_NAME.equals(entry.get(0));
            if (DNS_NAME.equals(entry.get(0)) || IP_ADDRESS.equals(entry.get(0))) {
                found.add(normalized(entry.get(1).toString()));
            }
        }
        if (!hasDnsName) {
            found.addAll(commonName(certificate));
        }
        return found;
    }

    boolean allowsOneOf(List<String> candidates) {
        return names.isEmpty() || candidates.stream().anyMatch(this::allows);
    }

    private boolean allows(String name) {
        int firstDot = name.indexOf('.');
        return names.contains(name) || (firstDot > 0 && names.contains("*" + name.substring(firstDot)));
    }

    /** The most specific one, if there is any. */
    private static List<String> commonName(X509Certificate certificate) throws CertificateParsingException {
        try {
            List<String> last = List.of();
            for (Rdn part : new LdapName(certificate.getSubjectX500Principal().getName()).getRdns()) {
                if (part.getType().equalsIgnoreCase("CN")) {
                    last = List.of(normalized(part.getValue().toString()));
                }
            }
            return last;
        } catch (InvalidNameException e) {
            throw new CertificateParsingException("the certificate's subject cannot be read", e);
        }
    }

    private static String normalized(String name) {
        return IpAddress.tryParse(name)
                .map(IpAddress::toString)
                .orElse(name.toLowerCase(Locale.ROOT).replaceFirst("\\.$", ""));
    }
}
