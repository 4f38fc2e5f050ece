package org.vesper.authservice.carrier;

import org.vesper.stir.sign.CallSigner;

/** What a call needs of a carrier. */
public record CarrierSigner(CallSigner signer, Origids origids) {}
