using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.HitachiLegacy;

internal sealed class HitachiLegacyProtocol() : ProfiledProtocol<HitachiLegacyProfile>(HitachiLegacyProfile.All)
{
    public override string Id => "hitachi-legacy";

    public override string Title => "Hitachi and 3M projectors of about 1997-2000";

    public override string Manufacturer => "Hitachi";

    public override SerialSettings Serial => HitachiLegacyCodec.AfterError;

    // A wrong speed can reset the projector to 1200 7N1, so that one comes last and still finds it.
    public override IReadOnlyList<SerialSettings> ProbeSettings =>
    [
        .. Speeds(19200, 9600, 4800, 2400).SelectMany(speed => (SerialSettings[])[speed, speed with { DataBits = 7 }]), new(1200), Serial,
    ];

    // It has no header or checksum, and the digits 0 to 6 begin its commands.
    public override bool MistakesOtherProtocols => true;

    public override IReadOnlyList<string> Notes =>
    [
        "Speed and data bits are menu settings (COM.SPEED, COM.BITS). The factory setting is believed to be 1200 7N1.",
        "A framing error resets some models to 1200 7N1, and so can detection at a wrong speed.",
        "The reply to a power command can take over two minutes, during which nothing else is sent.",
        "After communicate the link follows; put the new settings in the room file too.",
        "The manual leaves open which way zoom and focus turn, and whether down 1 is their shortest move or their longest.",
        "The projector reports no lamp hours, faults or model name.",
    ];

    protected override string SeriesPrefix => "CP";

    protected override Driver Create(HitachiLegacyProfile profile, DriverOptions options) => new HitachiLegacyDriver(profile);
}
