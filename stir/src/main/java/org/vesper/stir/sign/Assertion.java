package org.vesper.stir.sign;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.number.Address;

/**
 * The signer's part in a call. It decides the PASSporT's type
 * (<a href="https://www.rfc-editor.org/rfc/rfc8225#section-8.1">RFC 8225 section 8.1</a>), and which number the
 * certificate must cover. A business that places a call uses {@link Calling}, and its carrier uses {@link Attesting}.
 */
public sealed interface Assertion {
    /**
     * The signer is the caller, in an INVITE or a later request of the dialog. The certificate must cover {@code orig}.
     * The token has the type {@code rcd} if the call has the claim {@code rcd} or {@code crn}, and otherwise the base
     * type.
     */
    record Calling() implements Assertion {}

    /**
     * The signer is the party who answered, in a response
     * (<a href="https://datatracker.ietf.org/doc/html/draft-ietf-stir-rfc4916-update-07#section-4">Connected Identity
     * section 4</a>). The token has the type {@code rsp}, and needs a delegate certificate that covers {@code dest}.
     *
     * @param status the response's status code. Only a 1xx or a 2xx is signed.
     */
    record Answering(int status) implements Assertion {}

    /**
     * The signer is the party who answered, in a later re-INVITE, UPDATE or BYE toward the caller
     * (<a href="https://datatracker.ietf.org/doc/html/draft-ietf-stir-rfc4916-update-07#section-6">Connected Identity
     * section 6</a>). The token needs a delegate certificate that covers {@code dest}.
     */
    record RequestingBackward() implements Assertion {}

    /**
     * The signer forwarded the call (<a href="https://www.rfc-editor.org/rfc/rfc8946#section-3">RFC 8946 section
     * 3</a>). The token has the type {@code div}. The call's {@code dest} is the new destination, and the call may have
     * no claims of its own.
     *
     * @param from the earlier destination, which the certificate must cover
     * @param historyIndex the index of that destination in the History-Info header, such as {@code 1.1}
     */
    record Diverting(Address from, @Nullable String historyIndex) implements Assertion {
        /** A diversion that names no entry of History-Info. */
        public Diverting(Address from) {
            this(from, null);
        }
    }

    /**
     * The signer is a carrier that vouches for the caller. The token has the type {@code shaken}, and needs a carrier's
     * certificate.
     *
     * @param attest A for full, B for partial or C for gateway attestation
     *     (<a href="https://www.rfc-editor.org/rfc/rfc8588#section-4">RFC 8588 section 4</a>)
     * @param origid tells the carrier where the call entered its network
     *     (<a href="https://www.rfc-editor.org/rfc/rfc8588#section-5">RFC 8588 section 5</a>)
     */
    record Attesting(String attest, UUID origid) implements Assertion {}

    /** Like {@link Attesting}, with an {@code origid} that is signed as it is written. 3GPP lets it be any string. */
    record AttestingVerbatim(String attest, String origid) implements Assertion {}

    /**
     * The signer is a carrier that authorises priority for the call
     * (<a href="https://www.rfc-editor.org/rfc/rfc8443#section-3">RFC 8443 section 3</a>). The token has the type
     * {@code rph}, and needs a carrier's certificate.
     *
     * @param priorities the values of the Resource-Priority header, such as {@code ets.0}
     * @param psapCallback whether the emergency services are calling back, which needs {@code esnet} priorities
     *     (<a href="https://www.rfc-editor.org/rfc/rfc9027#section-4">RFC 9027 section 4</a>)
     */
    record Prioritising(List<String> priorities, boolean psapCallback) implements Assertion {
        /** For a call that is no callback. */
        public Prioritising(List<String> priorities) {
            this(priorities, false);
        }
    }

    /**
     * The signer is a third party that supplies Rich Call Data about the caller. The token has the type {@code rcd},
     * and does not prove the caller's number.
     *
     * @param iss the third party's name, which must be the O or the CN of its certificate's subject
     */
    record Describing(String iss) implements Assertion {}
}
