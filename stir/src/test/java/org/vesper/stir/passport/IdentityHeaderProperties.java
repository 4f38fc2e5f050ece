package org.vesper.stir.passport;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class IdentityHeaderProperties {
    @Property(seed = "6")
    void survivesARoundTripAndFolding(@ForAll("header") IdentityHeader header, @ForAll boolean quoted) {
        assertThat(IdentityHeader.parse(header.write(quoted))).isEqualTo(header);
        assertThat(IdentityHeader.parse(
                        "identity :" + header.write(quoted).replace(";", "\r\n ; ") + ";x=\"a\\\";ppt=b\";flag"))
                .isEqualTo(header);
    }

    @Provide
    Arbitrary<IdentityHeader> header() {
        Arbitrary<String> word = Arbitraries.strings()
                .alpha()
                .numeric()
                .withChars("-_.")
                .ofMinLength(1)
                .ofMaxLength(30);
        Arbitrary<String> info = Arbitraries.strings()
                .alpha()
                .withChars(";=?/%\"")
                .ofMaxLength(20)
                .map(path -> "https://certs.example/" + path);
        return Combinators.combine(word, info.injectNull(0.2), word.injectNull(0.3), word.injectNull(0.3))
                .as(IdentityHeader::new);
    }
}
