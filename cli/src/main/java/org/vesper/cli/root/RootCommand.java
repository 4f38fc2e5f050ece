package org.vesper.cli.root;

import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.vesper.bootstrap.OfflineRoot;
import org.vesper.cli.terminal.Terminal;
import org.vesper.platform.file.TextFiles;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.Csr;
import org.vesper.stir.encoding.Pem;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.trust.RevocationOrder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "root",
        description = "Work with a CA's root key, on a machine that needs no network.",
        subcommands = {
            RootCommand.Create.class,
            RootCommand.Sign.class,
            RootCommand.Revoke.class,
            RootCommand.Order.class
        })
public final class RootCommand {
    /** Where the root is, and what opens it. */
    static final class Place {
        @Option(
                names = "--folder",
                required = true,
                paramLabel = "DIR",
                description = "The folder of root.pem and root-key.pem.")
        Path folder;

        @Option(
                names = "--passphrase-file",
                required = true,
                paramLabel = "FILE",
                description = "Its first line encrypts the key.")
        Path passphraseFile;

        OfflineRoot root() {
            return new OfflineRoot(folder);
        }

        String passphrase() {
            return TextFiles.read(
                    passphraseFile,
                    content -> TextFiles.decode(content)
                            .lines()
                            .findFirst()
                            .filter(line -> !line.isBlank())
                            .orElseThrow(() -> new UnreadableException("its first line, the passphrase, is empty")));
        }
    }

    @Command(name = "create", description = "Make a root, valid for 20 years.")
    static final class Create implements Runnable {
        @Mixin
        Terminal terminal;

        @Mixin
        Place place;

        @Option(names = "--organisation", required = true, description = "The name of the CA's operator.")
        String organisation;

        @Option(names = "--country", description = "Its two-letter code. Default: ${DEFAULT-VALUE}.")
        String country = "US";

        @Override
        public void run() {
            if (organisation.isBlank() || organisation.length() > 64 || !country.matches("[A-Z]{2}")) {
                throw new UnreadableException("the organisation has 1 to 64 characters, and the country two capitals");
            }
            place.root()
                    .create(
                            organisation,
                            country,
                            place.passphrase(),
                            Clock.systemUTC().instant());
            terminal.line("Wrote " + place.root().certificateFile()
                    + ", for vesper.ca.roots. Keep the key beside it offline.");
        }
    }

    @Command(name = "sign", description = "Certify an issuing CA for 3 years, and print its certificate.")
    static final class Sign implements Runnable {
        @Mixin
        Terminal terminal;

        @Mixin
        Place place;

        @Parameters(paramLabel = "CSR", description = "What the CA's /v1/issuer-request gave.")
        Path request;

        @Override
        public void run() {
            Csr csr = TextFiles.readPemOrDer(
                    request,
                    file -> Csr.fromDer(Pem.readOrDer(Csr.PEM_LABEL, file).get(0)));
            Certificate issuer = place.root()
                    .certify(csr, place.passphrase(), Clock.systemUTC().instant());
            terminal.progress("Certified " + issuer + " until " + issuer.notAfter() + ".");
            terminal.verbatim(issuer.pem().strip());
        }
    }

    @Command(
            name = "revoke",
            description = "Write the root's CRL, valid for a year. With no certificate it is only renewed.")
    static final class Revoke implements Runnable {
        @Mixin
        Terminal terminal;

        @Mixin
        Place place;

        @Parameters(paramLabel = "CERTIFICATE", description = "An issuing CA to add to it.")
        List<Path> issuers = new ArrayList<>();

        @Override
        public void run() {
            List<Certificate> revoked = issuers.stream()
                    .flatMap(file -> TextFiles.readPemOrDer(file, Certificate::readAll).stream())
                    .toList();
            place.root().revoke(revoked, place.passphrase(), Clock.systemUTC().instant());
            terminal.line("Wrote " + place.root().crlFile()
                    + ". Publish it, and have it listed among the CA's crls, with the root as its signer.");
        }
    }

    @Command(
            name = "order-revocation",
            description = "Sign an order to revoke one certificate, and print it for the CA's /v1/revocations.")
    static final class Order implements Runnable {
        @Mixin
        Terminal terminal;

        @Mixin
        Place place;

        @Parameters(paramLabel = "SERIAL", description = "The certificate's serial number, in hex.")
        String serial;

        @Option(
                names = "--key-compromised",
                description = "Its key is stolen. Bar the key, and give the holder no time to replace it.")
        boolean keyCompromised;

        @Override
        public void run() {
            terminal.verbatim(place.root().sign(new RevocationOrder(serial, keyCompromised), place.passphrase()));
        }
    }
}
