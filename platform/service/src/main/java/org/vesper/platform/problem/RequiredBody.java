package org.vesper.platform.problem;

import jakarta.ws.rs.ext.Provider;
import jakarta.ws.rs.ext.ReaderInterceptor;
import jakarta.ws.rs.ext.ReaderInterceptorContext;
import java.io.IOException;
import org.vesper.stir.encoding.UnreadableException;

/** An empty body, or the JSON {@code null}, would otherwise reach a route as a null parameter. */
@Provider
public class RequiredBody implements ReaderInterceptor {
    @Override
    public Object aroundReadFrom(ReaderInterceptorContext context) throws IOException {
        Object body = context.proceed();
        if (body == null) {
            throw new UnreadableException("it needs a JSON object as its body");
        }
        return body;
    }
}
