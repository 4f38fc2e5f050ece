package org.vesper.cli.demo;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import javax.imageio.ImageIO;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.number.NumberRange;

/** Fresh, fictional material for one telling. */
final class Props {
    private static final List<String> PLACES = List.of(
            "Harbor", "Juniper", "Lantern", "Meadow", "Copper", "Willow", "Granite", "Orchard", "Beacon", "Heron");
    private static final List<String> FEATURES =
            List.of("Point", "Hill", "Valley", "Bridge", "Creek", "Square", "Grove", "Lane", "Ridge", "Bay");
    private static final int LOGO_SIZE = 32;

    private Props() {}

    static String name(String trade) {
        return pick(PLACES) + " " + pick(FEATURES) + " " + trade;
    }

    /** The hundred fictional numbers, 555-0100 to 555-0199, of a random area code. The manual's examples use 202 to 312. */
    static NumberRange block() {
        return new NumberRange("1" + ThreadLocalRandom.current().nextInt(400, 1000) + "5550100", 100);
    }

    static NumberRange numberIn(NumberRange block) {
        return NumberRange.single(
                Long.toString(block.low() + ThreadLocalRandom.current().nextLong(block.count())));
    }

    /** A disc of a random colour, as a PNG. */
    static Bytes logo() {
        BufferedImage image = new BufferedImage(LOGO_SIZE, LOGO_SIZE, BufferedImage.TYPE_INT_RGB);
        int colour = ThreadLocalRandom.current().nextInt(0xC00000);
        for (int x = 0; x < LOGO_SIZE; x++) {
            for (int y = 0; y < LOGO_SIZE; y++) {
                image.setRGB(x, y, Math.hypot(x - 15.5, y - 15.5) < 14 ? colour : 0xFFFFFF);
            }
        }
        try {
            ByteArrayOutputStream png = new ByteArrayOutputStream();
            ImageIO.write(image, "png", png);
            return Bytes.of(png.toByteArray());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String pick(List<String> words) {
        return words.get(ThreadLocalRandom.current().nextInt(words.size()));
    }
}
