using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.NecProjector;

internal sealed class NecProjectorProtocol() : ProfiledProtocol<NecProjectorProfile>(NecProjectorProfile.All)
{
    private const string ModelCode = "model_code";

    public override string Id => "nec-projector";

    public override string Title => "NEC projectors";

    public override string Manufacturer => "NEC";

    public override SerialSettings Serial => new(38400);

    public override IReadOnlyList<SerialSettings> ProbeSettings => Speeds(38400, 19200, 9600, 4800, 115200);

    public override IReadOnlyList<int> NetworkPorts => [7142];

    public override (int Min, int Max)? Addresses => (1, 254);

    public override IReadOnlyList<ProtocolOption> Options =>
    [
        new(ModelCode, "With an address: the projector's model code, one hex digit from 1 to E. Without it the code is learned from a reply."),
    ];

    public override IReadOnlyList<string> Notes =>
    [
        "The speed is a menu setting; NEC advises 9600 for long cables.",
        "Level ranges and defaults are provisional until the projector has reported its own.",
        "In power-saving standby a projector may answer nothing and still obey power-on over the serial port.",
        "On a line with several projectors set model_code, because all of them answer a request that lacks it.",
    ];

    protected override string SeriesPrefix => "NP";

    protected override Driver Create(NecProjectorProfile profile, DriverOptions options)
    {
        var code = !options.Options.TryGetValue(ModelCode, out var text) ? 0
            : Ascii.HexNumber(text.Trim()) is { } digit and >= 1 and <= 0xE ? digit
            : throw new ArgumentException($"{ModelCode} takes one hex digit from 1 to E.");
        return new NecProjectorDriver(profile, new(options.Address, code));
    }
}
