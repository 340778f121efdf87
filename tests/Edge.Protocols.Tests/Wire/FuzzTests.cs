using Edge.Core;
using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Simulator;
using Microsoft.Extensions.Time.Testing;

namespace Edge.Protocols.Tests.Wire;

public sealed class FuzzTests
{
    private const int Rounds = 1500;

    public static TheoryData<string, bool> Forms
    {
        get
        {
            var forms = new TheoryData<string, bool>();
            foreach (var protocol in ProtocolCatalog.All)
            {
                forms.Add(protocol.Id, false);
                if (protocol.NetworkPorts.Count > 0)
                {
                    forms.Add(protocol.Id, true);
                }
            }

            return forms;
        }
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_driver_survives_random_and_mutated_replies(string id, bool network)
    {
        var random = new Random(1);
        var protocol = ProtocolCatalog.Find(id)!;
        var samples = Samples(id, "<");
        var understood = 0;
        foreach (var model in protocol.Models)
        {
            var driver = protocol.CreateDriver(new() { Model = model, Network = network, Password = network ? new("1234") : null });
            for (var round = 0; round < Rounds / protocol.Models.Count; round++)
            {
                var bytes = Mutate(id, random, samples);
                List<Request> requests = [.. RequestsOf(driver)];
                var replies = TranscriptPlayer.Frames(driver, bytes)
                    .SelectMany(frame => requests.Select(request => request.Match(frame)).Append(driver.Notice(frame))).OfType<Reply>();

                Survives(model, bytes, () => replies.ToList().ForEach(reply =>
                {
                    understood++;
                    reply.Learn?.Invoke();
                }));
                if (round % 10 == 0)
                {
                    driver.Connected();
                }
            }
        }

        Assert.True(understood > 50, $"Only {understood} mutations got as far as a reply.");
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_simulator_survives_random_and_mutated_requests(string id, bool network)
    {
        var random = new Random(2);
        var protocol = ProtocolCatalog.Find(id)!;
        var parsed = 0;
        foreach (var model in protocol.Models)
        {
            var time = new FakeTimeProvider();
            var driver = protocol.CreateDriver(new() { Model = model, Network = network });
            byte[][] samples = [.. Samples(id, ">~"), .. RequestsOf(driver).Select(request => request.Bytes).Where(bytes => bytes.Length > 0)];
            var simulator = SimulatorCatalog.Create(
                id, new() { Time = time, Model = model, Network = network, Password = network ? "1234" : null, StartOn = true });
            simulator.RequestReceived += _ => parsed++;
            for (var round = 0; round < Rounds; round++)
            {
                var bytes = Mutate(id, random, samples);
                time.Advance(TimeSpan.FromSeconds(2));
                simulator.SwitchPower(true);
                simulator.Connect();

                Survives(model, bytes, () => Array.ForEach(bytes, value => Feed(simulator, time, value)));
            }
        }

        Assert.True(parsed > 50, $"Only {parsed} mutations got as far as a request.");
    }

    private static void Survives(string model, byte[] bytes, Action act)
    {
        if (Record.Exception(act) is { } fault)
        {
            Assert.Fail($"{model}, {Hex.Format(bytes)}: {fault}");
        }
    }

    private static void Feed(SimulatedDisplay simulator, FakeTimeProvider time, byte value)
    {
        time.Advance(TimeSpan.FromMilliseconds(2));
        simulator.Receive(value);
    }

    private static byte[][] Samples(string id, string marks) =>
        [.. Transcript.All.Where(transcript => transcript.Protocol == id).SelectMany(transcript => transcript.Frames(marks))];

    private static IEnumerable<Request> RequestsOf(Driver driver) => driver.Controls.SelectMany(control => (Request?[])
    [
        control.Readable ? driver.Read(control.Name) : null,
        driver.Prepare(control.Name),
        control.MaxSteps > 0 ? driver.StepBy(control.Name, -1) : null,
        control.Resettable ? driver.Reset(control.Name) : null,
        control switch
        {
            { Kind: ControlKind.Switch } => driver.Write(control.Name, Value.On),
            { Kind: ControlKind.Level, Absolute: true } => driver.Write(control.Name, Value.Of(control.Min)),
            { Options: [.., var option] } => driver.Write(control.Name, Value.Of(option)),
            _ => null,
        },
    ]).Append(driver.Greet()).OfType<Request>();

    private static byte[] Mutate(string id, Random random, byte[][] samples)
    {
        List<byte> bytes = [.. samples[random.Next(samples.Length)]];
        for (var edits = random.Next(4); edits > 0 && bytes.Count > 0; edits--)
        {
            var place = random.Next(bytes.Count);
            var other = samples[random.Next(samples.Length)];
            byte[] replacement = random.Next(6) switch
            {
                0 => [],
                1 => [(byte)(bytes[place] ^ 1 << random.Next(8))],
                2 => [other[random.Next(other.Length)]],
                3 => [bytes[place], (byte)random.Next(256)],
                4 => [.. Enumerable.Range(0, random.Next(40)).Select(_ => (byte)random.Next(256))],
                _ => other[random.Next(other.Length)..],
            };
            bytes.RemoveRange(place, random.Next(4) == 0 ? random.Next(bytes.Count - place) : 1);
            bytes.InsertRange(place, replacement);
        }

        return bytes.Count > 11 || (bytes.Count > 5 && id != "nec-multisync") ? Reseal(id, [.. bytes]) : [.. bytes];
    }

    // With length and checksum made right again, a mutation reaches the code behind the framer.
    private static byte[] Reseal(string id, byte[] frame)
    {
        switch (id)
        {
            case "nec-projector" or "nec-plasma":
                frame[4] = (byte)(frame.Length - 6);
                frame[^1] = (byte)frame[..^1].Sum(value => value);
                break;
            case "samsung-mdc":
                frame[3] = (byte)(frame.Length - 5);
                frame[^1] = (byte)frame[1..^1].Sum(value => value);
                break;
            case "nec-multisync":
                System.Text.Encoding.ASCII.GetBytes($"{frame.Length - 9:X2}").CopyTo(frame, 5);
                frame[^2] = frame[1..^2].Aggregate((check, value) => (byte)(check ^ value));
                break;
        }

        return frame;
    }
}
