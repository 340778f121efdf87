using Edge.Core.Drivers;

namespace Edge.Protocols;

/// <summary>The built-in protocols.</summary>
public static class ProtocolCatalog
{
    public static IReadOnlyList<Protocol> All { get; } =
    [
        new NecProjector.NecProjectorProtocol(),
        new NecPlasma.NecPlasmaProtocol(),
        new Mitsubishi.MitsubishiProtocol(),
        new HitachiLegacy.HitachiLegacyProtocol(),
        new Epson.EpsonProtocol(),
        new Pjlink.PjlinkProtocol(),
        new Benq.BenqProtocol(),
        new Optoma.OptomaProtocol(),
        new Panasonic.PanasonicProtocol(),
        new Hitachi.HitachiProtocol(),
        new SamsungMdc.SamsungMdcProtocol(),
        new Lg.LgProtocol(),
        new NecMultisync.NecMultisyncProtocol(),
    ];

    public static Protocol? Find(string id) => All.FirstOrDefault(protocol => protocol.Id.Equals(id, StringComparison.OrdinalIgnoreCase));
}
