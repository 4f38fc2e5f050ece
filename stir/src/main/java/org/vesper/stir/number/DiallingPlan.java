package org.vesper.stir.number;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.encoding.UnreadableException;

/** Turns the national numbers that switches send into E.164. What it cannot place, it leaves as it is. */
public final class DiallingPlan {
    /** Assumes no country: the digits are taken as they come. */
    public static final DiallingPlan NONE = new DiallingPlan(null);

    private static final int NORTH_AMERICA = 1;

    private final @Nullable String region;

    private DiallingPlan(@Nullable String region) {
        this.region = region;
    }

    /** The plan of a region given by its ISO 3166 code, such as {@code US}. */
    public static DiallingPlan of(String region) {
        String code = region.toUpperCase(Locale.ROOT);
        if (!PhoneNumberUtil.getInstance().getSupportedRegions().contains(code)) {
            throw new UnreadableException("'" + region + "' is no region; give a two-letter code such as US or GB");
        }
        return new DiallingPlan(code);
    }

    String canonical(String digits) {
        if (digits.startsWith("+")) {
            return digits.substring(1);
        }
        if (region == null || digits.contains("#") || digits.contains("*")) {
            return digits;
        }
        PhoneNumberUtil numbers = PhoneNumberUtil.getInstance();
        try {
            PhoneNumber number = numbers.parseAndKeepRawInput(digits, region);
            // Only the length is judged, so a number that is unassigned or newer than the library's data still passes.
            boolean whole = numbers.isPossibleNumberWithReason(number) == PhoneNumberUtil.ValidationResult.IS_POSSIBLE;
            String trunk = numbers.getNddPrefixForRegion(region, true);
            // Where national numbers start with a trunk prefix, digits without it are already international.
            boolean dialled = number.getCountryCodeSource() != PhoneNumber.CountryCodeSource.FROM_DEFAULT_COUNTRY
                    || trunk == null
                    || digits.startsWith(trunk)
                    || number.getCountryCode() == NORTH_AMERICA;
            return whole && dialled
                    ? numbers.format(number, PhoneNumberUtil.PhoneNumberFormat.E164)
                            .substring(1)
                    : digits;
        } catch (NumberParseException e) {
            return digits;
        }
    }
}
