package io.pathdelay.simulator.model;

/**
 * Someone whose traffic the network carries.
 *
 * @param name also the name of its VRF
 * @param tag n in its communities {@code 64500:n}, {@code rt:64500:n} and {@code 4200000000:1:n}
 */
public record Customer(String name, int tag, Transport transport) {
    public enum Transport {
        SRV6,
        MPLS
    }
}
