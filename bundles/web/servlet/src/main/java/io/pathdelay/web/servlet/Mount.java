package io.pathdelay.web.servlet;

import io.pathdelay.web.RestApi;
import javax.servlet.ServletException;
import org.osgi.service.http.HttpService;
import org.osgi.service.http.NamespaceException;

/** Puts the servlet on the web server, which takes it off again when this bundle stops. */
public final class Mount {
    private final RestApi api;

    public Mount(RestApi api) {
        this.api = api;
    }

    public void bind(HttpService server) throws ServletException, NamespaceException {
        server.registerServlet("/rest/pathdelay", new RestServlet(api, new KarafRealm()), null, null);
    }
}
