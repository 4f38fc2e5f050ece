package org.vesper.ca.issuance;

import org.vesper.stir.crypto.VerifyingKey;

/** An order that is ready to be issued. */
public record Application(String account, Entitlement entitlement, VerifyingKey key, Validity validity) {}
