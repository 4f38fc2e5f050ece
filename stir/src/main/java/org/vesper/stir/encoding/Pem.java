package org.vesper.stir.encoding;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.bouncycastle.util.encoders.DecoderException;
import org.bouncycastle.util.io.pem.PemObject;
import org.bouncycastle.util.io.pem.PemReader;

/** The PEM wrapping of RFC 7468. */
public final class Pem {
    private Pem() {}

    public static String write(String label, Bytes der) {
        String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der.toArray());
        return "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n";
    }

    public static boolean isIn(String text) {
        return text.contains("-----BEGIN ");
    }

    /** The content of each block with this label. Other blocks, text between them and indentation are passed over. */
    public static List<Bytes> read(String label, String text) {
        List<Bytes> blocks = new ArrayList<>();
        String lines = text.replace("-----BEGIN ", "\n-----BEGIN ").replace("-----END ", "\n-----END ");
        try (PemReader reader = new PemReader(new StringReader(lines))) {
            for (PemObject block = reader.readPemObject(); block != null; block = reader.readPemObject()) {
                if (block.getType().equals(label)) {
                    blocks.add(Bytes.of(block.getContent()));
                }
            }
        } catch (IOException | DecoderException e) {
            throw new UnreadableException("a PEM block is cut short or is not base64", e);
        }
        return blocks;
    }

    /** The one or more blocks with this label if the file is PEM, and otherwise the whole file as one DER value. */
    public static List<Bytes> readOrDer(String label, Bytes file) {
        String text = new String(file.toArray(), StandardCharsets.ISO_8859_1);
        List<Bytes> blocks = isIn(text) ? read(label, text) : List.of(file);
        if (blocks.isEmpty()) {
            throw new UnreadableException("it holds no PEM block that starts with -----BEGIN " + label + "-----");
        }
        return blocks;
    }
}
