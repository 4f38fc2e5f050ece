package org.vesper.stir.number;

import com.google.i18n.phonenumbers.ShortNumberInfo;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The addresses that all reach the emergency services, between which networks translate (RFC 9027 section 3). */
final class EmergencyNumbers {
    private static final String URN = "urn:service:sos";
    private static final int LONGEST = 6;

    /** Those that a mobile phone knows in any country, and 911 as it is once a switch has given it a country code. */
    private static final Set<String> EVERYWHERE = Set.of("112", "911", "000", "08", "110", "118", "119", "999", "1911");

    private EmergencyNumbers() {}

    static boolean include(Address address, @Nullable String region) {
        String number = address.number();
        if (number == null) {
            String uri = address.uri();
            return uri != null && (uri.equals(URN) || uri.startsWith(URN + "."));
        }
        return number.length() <= LONGEST
                && (EVERYWHERE.contains(number)
                        || (region != null && ShortNumberInfo.getInstance().isEmergencyNumber(number, region)));
    }
}
