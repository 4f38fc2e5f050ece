package org.vesper.stir.number;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.Internal;
import org.vesper.stir.encoding.UnreadableException;

/** Turns the national numbers that switches send into E.164. What it cannot place, it leaves as it is. */
public final class DiallingPlan {
    /** Assumes no country: the digits are taken as they come. */
    public static final DiallingPlan NONE = new DiallingPlan(null, false);

    /** The warning in a verdict. It names no number, so that it may be logged. */
    @Internal
    public static final String MISSING =
            "A number of this call looks national, and the verifier has no region, so its digits are compared as they stand. Set the policy's region, such as US.";

    private static final int NORTH_AMERICA = 1;
    private static final int SHORTEST_NATIONAL = 7;
    private static final int LONGEST_NATIONAL = 10;

    private final @Nullable String region;

    private final boolean presumed;

    private DiallingPlan(@Nullable String region, boolean presumed) {
        this.region = region;
        this.presumed = presumed;
    }

    /** The plan of a region given by its ISO 3166 code, such as {@code US}. */
    public static DiallingPlan of(String region) {
        String code = region.toUpperCase(Locale.ROOT);
        if (!PhoneNumberUtil.getInstance().getSupportedRegions().contains(code)) {
            throw new UnreadableException("'" + region + "' is no region; give a two-letter code such as US or GB");
        }
        return new DiallingPlan(code, false);
    }

    /**
     * The plan of a country that nobody has chosen, such as that of a certificate. Digits that make a real number only
     * as E.164 stay as they are. It is {@link #NONE} if the code is no region.
     */
    @Internal
    public static DiallingPlan presumed(String country) {
        String code = country.toUpperCase(Locale.ROOT);
        return PhoneNumberUtil.getInstance().getSupportedRegions().contains(code) ? new DiallingPlan(code, true) : NONE;
    }

    /** Whether digits that came without a plus sign are unlikely to start with a country code. */
    @Internal
    public static boolean looksNational(String digits) {
        return digits.length() <= LONGEST_NATIONAL || digits.startsWith("0");
    }

    /** Whether the text has a whole national number that this plan, for want of a region, must leave as it is. */
    @Internal
    public boolean cannotPlace(String text, Address read) {
        String number = read.number();
        return region == null
                && number != null
                && number.length() >= SHORTEST_NATIONAL
                && looksNational(number)
                && !hasPlusSign(text);
    }

    @Internal
    public static boolean hasPlusSign(String text) {
        return text.contains("+") || text.toLowerCase(Locale.ROOT).contains("%2b");
    }

    /** Whether it is 112, 911, another emergency number of this region or of all, or {@code urn:service:sos}. */
    @Internal
    public boolean isEmergency(Address address) {
        return EmergencyNumbers.include(address, region);
    }

    String canonical(String digits) {
        if (digits.startsWith("+")) {
            return digits.substring(1);
        }
        if (region == null || digits.contains("#") || digits.contains("*")) {
            return digits;
        }
        PhoneNumberUtil numbers = PhoneNumberUtil.getInstance();
        // The usual form on the call path, which would take the library some microseconds to give back as it is.
        if (digits.length() == LONGEST_NATIONAL + 1 && digits.startsWith("1") && numbers.isNANPACountry(region)) {
            return digits;
        }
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
            boolean foreign = presumed && !numbers.isValidNumber(number) && isInternational(digits);
            return whole && dialled && !foreign
                    ? numbers.format(number, PhoneNumberUtil.PhoneNumberFormat.E164)
                            .substring(1)
                    : digits;
        } catch (NumberParseException e) {
            return digits;
        }
    }

    private static boolean isInternational(String digits) {
        PhoneNumberUtil numbers = PhoneNumberUtil.getInstance();
        try {
            return numbers.isValidNumber(numbers.parse("+" + digits, null));
        } catch (NumberParseException e) {
            return false;
        }
    }
}
