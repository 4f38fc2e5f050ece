package org.vesper.stir.sign;

import java.util.List;
import java.util.UUID;
import org.vesper.stir.number.Address;

/** What a token says about its signer's part in a call. */
public sealed interface Assertion {
    /** "I am the caller", in an INVITE or a later request of the dialog: type base or {@code rcd}. */
    record Calling() implements Assertion {}

    /** "I am who answered", in a response with this status code: type {@code rsp}. */
    record Answering(int status) implements Assertion {}

    /** "I am who answered", in a later re-INVITE, UPDATE or BYE toward the caller. */
    record RequestingBackward() implements Assertion {}

    /** "The call was for my number, and I sent it on": type {@code div}. */
    record Diverting(Address from) implements Assertion {}

    /** "As a carrier I vouch for the caller this far": type {@code shaken}. */
    record Attesting(String attest, UUID origid) implements Assertion {}

    /** "The caller may use these Resource-Priority values": type {@code rph}. */
    record Prioritising(List<String> priorities) implements Assertion {}

    /** "As a third party I describe the caller": type {@code rcd} with {@code iss}. */
    record Describing(String iss) implements Assertion {}
}
