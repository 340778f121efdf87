using Edge.Config;
using Edge.Fleet.Rooms;
using Edge.Mqtt.Connection;
using Edge.Mqtt.Transport;
using Edge.Room;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Edge.Fleet.Feed;

/// <summary>Keeps the fleet connected to its broker, for ever, and hands every message to the room that it is from.</summary>
internal sealed partial class BrokerFeed(FleetSettings settings, Campus campus, OpenRooms openRooms, TimeProvider time, ILogger<BrokerFeed> log)
    : BackgroundService
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan RefreshInterval = TimeSpan.FromSeconds(10);

    private readonly SemaphoreSlim _wake = new(0);
    private readonly LogBudget _logBudget = new(time);
    private readonly string _root = $"{settings.Mqtt.Prefix}/";
    private readonly string _discoveryRoot = $"{settings.Mqtt.DiscoveryPrefix}/device/";
    private volatile FeedConnection? _connection;

    /// <summary>Publishes below a room; false if the broker is away. Safe on any thread.</summary>
    public bool TrySend(string room, string path, byte[] payload)
    {
        if (settings.ReadOnly || _connection is not { } connection)
        {
            return false;
        }

        try
        {
            connection.Publish($"{_root}{room}/{path}", payload);
            return true;
        }
        catch (Exception error) when (error is IOException or BrokerException or ObjectDisposedException)
        {
            return false;
        }
    }

    public override void Dispose()
    {
        openRooms.SetChanged -= Wake;
        _wake.Dispose();
        base.Dispose();
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.Factory.StartNew(() => Run(stoppingToken), stoppingToken, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    [LoggerMessage(LogLevel.Information, "Connected to the broker at {Broker}, which knows {Rooms} rooms.")]
    private static partial void Connected(ILogger log, BrokerAddress broker, int rooms);

    [LoggerMessage(LogLevel.Warning, "{Problem}")]
    private static partial void Warn(ILogger log, string problem);

    private void Wake() => _wake.Release();

    private void Run(CancellationToken stopping)
    {
        openRooms.SetChanged += Wake;
        var timing = new BrokerTiming();
        var rotation = new BrokerRotation(settings.Mqtt.Brokers, timing, Random.Shared);
        var clientId = $"roomedge-fleet-{Random.Shared.Next(1_000_000)}";
        var dialers = settings.Mqtt.Brokers.ToDictionary(broker => broker, broker => new Dialer(broker, settings.Mqtt, clientId, willTopic: null, time));
        while (!stopping.IsCancellationRequested)
        {
            var broker = rotation.Current;
            var since = time.GetTimestamp();
            try
            {
                using var connection = new FeedConnection(dialers[broker].Dial(resume: false, timing, stopping), Receive);
                Serve(connection, broker, stopping);
            }
            catch (Exception error) when (!stopping.IsCancellationRequested)
            {
                // Nothing may end this loop: the page would show old news for good.
                Report($"No connection to the broker at {broker}: {error.Message.TrimEnd('.')}. What is shown may be old.");
                var hadLasted = time.GetElapsedTime(since) > timing.Connect + timing.Stable;
                stopping.WaitHandle.WaitOne(hadLasted ? rotation.StartOver(silent: false) : rotation.MoveOn());
            }
            catch (Exception) when (stopping.IsCancellationRequested)
            {
                return;
            }
            finally
            {
                _connection = null;
            }
        }
    }

    private void Serve(FeedConnection connection, BrokerAddress broker, CancellationToken stopping)
    {
        _connection = connection;
        var fetcher = new RoomFetcher(connection, settings.Mqtt, campus, openRooms);
        var lastRevision = campus.Rooms.Select(room => room.Revision).DefaultIfEmpty().Max();
        fetcher.Start();
        RecheckKnownRooms(fetcher, lastRevision);
        Connected(log, broker, campus.Count);
        Report(connection.WasRefused ? $"The broker does not let this user read {_root}#; check its access rules." : null);

        var refreshedAt = time.GetTimestamp();
        while (true)
        {
            connection.ThrowIfEnded();
            fetcher.FollowOpenRooms();
            fetcher.FetchMissing();
            if (time.GetElapsedTime(refreshedAt) >= RefreshInterval)
            {
                refreshedAt = time.GetTimestamp();
                connection.Ping();
                fetcher.Refresh();
            }

            _wake.Wait(Tick, stopping);
        }
    }

    /// <summary>
    /// What is known from an earlier connection may have changed, with the news dropped in the burst, so it is fetched again.
    /// A room of which the broker then has nothing, as after a restart without persistence, is away until it says otherwise.
    /// </summary>
    private void RecheckKnownRooms(RoomFetcher fetcher, long lastRevision)
    {
        if (lastRevision > 0)
        {
            fetcher.FetchAll();
            foreach (var room in campus.Rooms.Where(room => room.Revision <= lastRevision))
            {
                campus.Receive(room.Id, ["status"], Words.Offline);
            }
        }
    }

    private void Report(string? problem)
    {
        if (problem is not null && problem != campus.BrokerProblem && _logBudget.TrySpend(out _))
        {
            Warn(log, problem);
        }

        campus.BrokerProblem = problem;
    }

    private void Receive(string topic, ReadOnlyMemory<byte> payload)
    {
        if (topic.StartsWith(_root, StringComparison.Ordinal) && topic[_root.Length..].Split('/') is [var room, _, ..] levels)
        {
            campus.Receive(room, levels[1..], payload);
            openRooms.Receive(room, levels[1..], payload);
        }
        else if (topic.StartsWith(_discoveryRoot, StringComparison.Ordinal) && topic[_discoveryRoot.Length..].Split('/') is [var id, var subject, "config"])
        {
            campus.ReceiveDiscovery(id, subject, payload);
        }
    }
}
