package org.vesper.claimagent.check;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.vesper.platform.fetch.WebRepository;
import org.vesper.platform.page.Formats;
import org.vesper.stir.encoding.Bytes;

/** A logo's type and size. */
public final class LogoCheck {
    private static final String NAME = "logo";
    /** What a verifier fetches by default. */
    private static final int MAX_BYTES = WebRepository.Limits.DEFAULT.contentBytes();
    /** A small file can unpack to a picture that no phone can hold. */
    private static final int MAX_PIXELS_A_SIDE = 2048;
    // SVG is not taken: it can hold scripts, and links to further content.
    private static final Map<String, String> TYPE_BY_SIGNATURE =
            Map.of("89504e470d0a1a0a", "image/png", "ffd8ff", "image/jpeg");

    private LogoCheck() {}

    /** The type is read from the content, whatever the applicant called it. */
    public static String mediaTypeOf(Bytes picture) {
        String start = HexFormat.of().formatHex(picture.toArray(), 0, Math.min(picture.length(), 8));
        return TYPE_BY_SIGNATURE.entrySet().stream()
                .filter(type -> start.startsWith(type.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("application/octet-stream");
    }

    static Check of(Bytes picture) {
        String type = mediaTypeOf(picture);
        if (!type.startsWith("image/") || picture.length() > MAX_BYTES) {
            return new Check(NAME, Check.Outcome.FAILED, "A logo must be a PNG or a JPEG of at most 1 MB.");
        }
        ImageReader reader = ImageIO.getImageReadersByMIMEType(type).next();
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(picture.toArray()))) {
            reader.setInput(in, true, true);
            String size = reader.getWidth(0) + " by " + reader.getHeight(0) + " pixels";
            return Check.of(
                    NAME,
                    Math.max(reader.getWidth(0), reader.getHeight(0)) <= MAX_PIXELS_A_SIDE,
                    type + ", " + size + ".",
                    "The logo is " + size + ", and the limit is " + MAX_PIXELS_A_SIDE + " a side.");
        } catch (IOException | RuntimeException e) {
            return new Check(NAME, Check.Outcome.FAILED, "The logo is damaged.");
        } finally {
            reader.dispose();
        }
    }

    /** For a picture that is inline in {@code icn}. */
    static Check ofDataUri(String uri) {
        return Formats.inlinePicture(uri)
                .filter(picture -> uri.startsWith("data:" + mediaTypeOf(picture) + ";base64,"))
                .map(LogoCheck::of)
                .orElseGet(() -> new Check(
                        NAME,
                        Check.Outcome.FAILED,
                        "icn must be a base64 data URI that states its true type. Or send the picture as logo."));
    }
}
