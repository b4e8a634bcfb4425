package io.pathdelay.web.servlet;

import io.pathdelay.web.RestApi;
import java.util.Hashtable;
import java.util.Map;
import javax.servlet.ServletException;
import org.osgi.service.http.HttpService;
import org.osgi.service.http.NamespaceException;

/** Puts the API and the dashboard on the web server, which takes them off again when this bundle stops. */
public final class Mount {
    private final RestApi api;

    public Mount(RestApi api) {
        this.api = api;
    }

    public void bind(HttpService server) throws ServletException, NamespaceException {
        Realm realm = new KarafRealm();
        mount(server, "/rest/pathdelay", new RestServlet(api, realm));
        mount(server, "/pathdelay", new RestServlet(new DashboardFiles(), realm));
    }

    @SuppressWarnings("JdkObsolete") // HttpService takes a Dictionary.
    private static void mount(HttpService server, String path, RestServlet servlet)
            throws ServletException, NamespaceException {
        // Pax Web would name both servlets after their class, and keep one.
        server.registerServlet(path, servlet, new Hashtable<>(Map.of("servlet-name", path)), null);
    }
}
