package org.vesper.platform;

import io.quarkus.test.common.QuarkusTestResource;
import java.util.Map;
import org.vesper.testkit.service.ServiceAlone;
import org.vesper.testkit.service.World;

/** The platform, with the routes of {@link ProbeResource} in place of a service's own. */
@QuarkusTestResource(PlatformAlone.class)
public class PlatformAlone extends ServiceAlone {
    @Override
    protected Map<String, String> settings(World world) {
        return Map.of(
                "vesper.limits.request", "1K",
                "vesper.limits.upload", "4K",
                "vesper.upload-paths", "/v1/probe/upload",
                "vesper.limits.requests-in-progress", "3",
                "vesper.limits.requests-per-minute", "60",
                "vesper.trust.poll-interval", "PT5S",
                "vesper.trust.state-foldr", "/nowhere");
    }
}
