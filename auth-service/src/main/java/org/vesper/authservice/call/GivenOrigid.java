package org.vesper.authservice.call;

import java.util.regex.Pattern;

/** The form of an {@code origid} that a switch chooses. It is opaque, and ends up in other carriers' logs and headers. */
public final class GivenOrigid {
    public static final String RULE = "it must be 1 to 128 printable ASCII characters";
    private static final Pattern FORM = Pattern.compile("[ -~]{1,128}");

    private GivenOrigid() {}

    public static boolean isUsable(String origid) {
        return FORM.matcher(origid).matches();
    }
}
