package io.pathdelay.web.jaxrs;

import java.io.InputStream;
import javax.ws.rs.DELETE;
import javax.ws.rs.GET;
import javax.ws.rs.POST;
import javax.ws.rs.PUT;
import javax.ws.rs.Path;
import javax.ws.rs.PathParam;
import javax.ws.rs.core.Context;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.UriInfo;

/** OpenNMS reads the annotations from this interface. There is no PATCH, for which it would check no role. */
@Path("pathdelay")
public interface PathDelayResource {
    String ANY_PATH = "{path:.*}";

    @GET
    @Path(ANY_PATH)
    Response get(@PathParam("path") String path, @Context UriInfo uri, @Context HttpHeaders headers);

    @POST
    @Path(ANY_PATH)
    Response post(@PathParam("path") String path, @Context UriInfo uri, @Context HttpHeaders headers, InputStream body);

    @PUT
    @Path(ANY_PATH)
    Response put(@PathParam("path") String path, @Context UriInfo uri, @Context HttpHeaders headers, InputStream body);

    @DELETE
    @Path(ANY_PATH)
    Response delete(@PathParam("path") String path, @Context UriInfo uri, @Context HttpHeaders headers);
}
