using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.Benq;

/// <summary>The projectors report only on and off, so the phases are timed, in seconds.</summary>
internal sealed record BenqProfile(string Name, string Kin, int WarmUp, int CoolDown) : Profile(Name, Kin);

internal sealed class BenqProtocol() : ProfiledProtocol<BenqProfile>(new(Profile.Generic, "*", 40, 100), new("W4000i", "X3000", 14, 14))
{
    public override string Id => "benq";

    public override string Title => "BenQ projectors";

    public override string Manufacturer => "BenQ";

    public override SerialSettings Serial => new(115200);

    public override IReadOnlyList<SerialSettings> ProbeSettings => Speeds(115200, 9600, 19200, 38400, 57600, 14400, 4800, 2400);

    public override IReadOnlyList<int> NetworkPorts => [8000];

    public override IReadOnlyList<string> Notes =>
    [
        "The speed is a menu setting; many installation models are believed to ship at 9600.",
        "Brightness, contrast and on some models volume only step, so a number takes one exchange for each step.",
        "No guide gives the range of brightness and contrast; 0 to 100 is assumed.",
        "Faults are not read, because no source shows the reply. The RP-series flat panels speak another protocol.",
    ];

    protected override Driver Create(BenqProfile profile, DriverOptions options) => new BenqDriver(profile);
}
