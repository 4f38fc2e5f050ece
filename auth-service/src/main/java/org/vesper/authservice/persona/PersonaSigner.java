package org.vesper.authservice.persona;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.vesper.stir.sign.CallSigner;

/**
 * What a call needs of a persona.
 *
 * @param claims its vetted claims, without the private ones
 */
public record PersonaSigner(CallSigner signer, ObjectNode claims, boolean richDataInResponses) {}
