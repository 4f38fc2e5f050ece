package org.vesper.authservice.carrier;

import org.vesper.stir.number.DiallingPlan;
import org.vesper.stir.sign.CallSigner;

/** What a call needs of a carrier. The plan is that of the country in its certificate. */
public record CarrierSigner(CallSigner signer, Origids origids, DiallingPlan plan) {}
