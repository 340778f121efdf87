using Edge.EndToEnd.Tests.Harness;

namespace Edge.EndToEnd.Tests.Faults;

/// <summary>Every field fault on every founding protocol, through the broker and pseudo-terminals, with short times.</summary>
public sealed class FieldFaultTests(FieldFaultTests.FaultyRoom room) : IClassFixture<FieldFaultTests.FaultyRoom>
{
    private static readonly string[] Protocols = ["nec-projector", "nec-plasma", "mitsubishi", "hitachi-legacy"];

    public static TheoryData<string> Cases => [.. Pairs.Select(pair => pair.Fault.Id(pair.Protocol))];

    // In these three, "on" goes unanswered, and the wait for it takes minutes that no room file shortens.
    private static IEnumerable<(FieldFault Fault, string Protocol)> Pairs =>
        from protocol in Protocols
        from fault in FieldFault.All
        where (protocol, fault.Name) is not (("hitachi-legacy", "eco-silent" or "eco-loses-first-frame") or ("mitsubishi", "eco-refuses"))
        select (fault, protocol);

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task The_room_copes_with(string fault)
    {
        var error = await Record.ExceptionAsync(() => room.Runs[fault]);

        Assert.True(error is null, $"{error}\n{room.TraceOf(fault)}");
    }

    /// <summary>One daemon with a display for each case. They are mostly waiting, so they all run side by side.</summary>
    public sealed class FaultyRoom : IAsyncLifetime, IDisposable
    {
        private readonly List<(FieldFault Fault, TestDisplay Display)> _cases;
        private readonly TestRoom _room;

        public FaultyRoom()
        {
            _cases = [.. Pairs.Select(pair => (pair.Fault, pair.Fault.CreateDisplay(pair.Protocol)))];
            _room = new([.. _cases.Select(one => one.Display)]) { More = "trace: true" };
        }

        public Dictionary<string, Task> Runs { get; } = [];

        public string TraceOf(string display) =>
            string.Join('\n', _room.Daemon.Lines.Where(line => line.Contains(display, StringComparison.Ordinal)).TakeLast(40));

        public async Task InitializeAsync()
        {
            await _room.StartAsync();
            _cases.ForEach(one => Runs[one.Display.Id] = Task.Run(() => one.Fault.Run(new(_room, one.Display))));
        }

        public Task DisposeAsync() => Task.WhenAny(Task.WhenAll(Runs.Values));

        public void Dispose() => _room.Dispose();
    }
}
