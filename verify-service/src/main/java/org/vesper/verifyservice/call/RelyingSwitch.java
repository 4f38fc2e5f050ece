package org.vesper.verifyservice.call;

import org.vesper.platform.switches.Conventions;

/** The switch that asks for a verdict. */
public record RelyingSwitch(String party, Conventions conventions) {}
