package org.vesper.platform.fetch;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.bouncycastle.util.IPAddress;

/** Tells a signer why other carriers' verifiers would not fetch its chain. It judges the URL's text, and looks nothing up. */
public final class X5uWarnings {
    private static final Pattern LOCAL_NAME =
            Pattern.compile("(?i)([^.]+|.+\\.(localhost|local|internal|home\\.arpa))\\.?");

    private X5uWarnings() {}

    /** One sentence for each fault of a URL that has a host. */
    public static List<String> of(URI x5u) {
        List<String> warnings = new ArrayList<>();
        try {
            // What this operator exempts, the other carriers do not.
            FetchRules.trusting(List.of()).check(x5u.toString());
        } catch (IOException e) {
            warnings.add("Verifiers will not fetch this x5u: " + e.getMessage() + ".");
        }
        if (isLocal(x5u.getHost())) {
            warnings.add("Verifiers will not fetch this x5u: " + x5u.getHost() + " is not on the public Internet.");
        }
        if (x5u.getRawQuery() != null || x5u.getRawFragment() != null) {
            warnings.add("Some verifiers will not fetch this x5u, because it has a query or a fragment.");
        }
        return List.copyOf(warnings);
    }

    private static boolean isLocal(String host) {
        String address = host.replaceAll("[\\[\\]]", "");
        try {
            return IPAddress.isValid(address)
                    ? !AddressGuard.isPublic(InetAddress.getAllByName(address)[0])
                    : LOCAL_NAME.matcher(host).matches();
        } catch (UnknownHostException e) {
            return true;
        }
    }
}
