package org.vesper.platform.keyfile;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.bouncycastle.util.encoders.DecoderException;
import org.bouncycastle.util.io.pem.PemHeader;
import org.bouncycastle.util.io.pem.PemObject;
import org.bouncycastle.util.io.pem.PemReader;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.file.TextFiles;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Pem;
import org.vesper.stir.encoding.UnreadableException;

/** Takes the PEM or base64 off a file, and leaves its binary parts. */
final class Armour {
    /**
     * @param label empty unless the part was PEM
     * @param cipher the header {@code DEK-Info} of a key that is encrypted in OpenSSL's traditional way
     */
    record Part(String label, @Nullable String cipher, Bytes content) {}

    private Armour() {}

    static List<Part> remove(Bytes file) {
        return remove(file, true);
    }

    private static List<Part> remove(Bytes file, boolean mayBeBase64) {
        if (TextFiles.isDer(file)) {
            return List.of(new Part("", null, file));
        }
        // A value that has passed through an environment variable or through JSON twice has its line ends spelt out.
        String text = TextFiles.decode(file).replace("\\r", "\n").replace("\\n", "\n");
        if (text.isBlank()) {
            throw new UnreadableException("it is empty");
        }
        if (Pem.isIn(text)) {
            return blocks(text);
        }
        try {
            if (mayBeBase64) {
                return remove(Bytes.fromBase64(text.replaceAll("\\s", "")), false);
            }
        } catch (UnreadableException e) {
            throw unknownForm(e);
        }
        throw unknownForm(new IOException("neither PEM nor binary"));
    }

    static UnreadableException unknownForm(Exception cause) {
        return new UnreadableException(
                "it is not a whole file of PEM, DER, PKCS #7 or PKCS #12, nor the base64 of one", cause);
    }

    private static List<Part> blocks(String text) {
        // A web form may have joined the lines, and a mail may have indented them.
        String lines = text.replaceAll("-----(BEGIN|END) [^-\\r\\n]{1,64}-----", "\n$0\n");
        List<Part> parts = new ArrayList<>();
        try (PemReader reader = new PemReader(new StringReader(lines))) {
            for (PemObject block = reader.readPemObject(); block != null; block = reader.readPemObject()) {
                parts.add(new Part(block.getType(), cipherOf(block), Bytes.of(block.getContent())));
            }
        } catch (IOException | DecoderException e) {
            throw new UnreadableException(
                    "a PEM block is cut short, is not base64, or ends with another label than it begins with", e);
        }
        return parts;
    }

    private static @Nullable String cipherOf(PemObject block) {
        for (Object header : block.getHeaders()) {
            if (header instanceof PemHeader named && named.getName().strip().equals("DEK-Info")) {
                return named.getValue();
            }
        }
        return null;
    }
}
