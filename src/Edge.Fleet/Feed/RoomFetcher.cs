using Edge.Config;
using Edge.Fleet.Rooms;

namespace Edge.Fleet.Feed;

/// <summary>
/// Gets the rooms' retained messages over one connection. A broker drops part of a large burst: mosquitto all beyond 1,000 waiting
/// messages. So after the wildcards, whatever is missing is asked for again, a few rooms at a time.
/// </summary>
internal sealed class RoomFetcher(FeedConnection connection, MqttConfig mqtt, Campus campus, OpenRooms openRooms)
{
    /// <summary>Some 300 messages in rooms of the usual size.</summary>
    private const int RoomsInBatch = 64;

    private const int MaxStatusRounds = 10;

    /// <summary>Every room is fetched again in so many calls of <see cref="Refresh"/>, in case a live message was dropped.</summary>
    private const int RefreshRounds = 30;

    private readonly HashSet<string> _askedForNames = [];
    private readonly HashSet<string> _askedAgain = [];
    private List<string> _open = [];
    private int _round;

    public void Start()
    {
        ListRooms();
        foreach (var filter in new[] { "+/health", "+/+/state", "+/+/result" })
        {
            SubscribeAndWait($"{mqtt.Prefix}/{filter}");
        }

        FetchMissing();
    }

    /// <summary>Asks, once for each room, for what it still lacks.</summary>
    public void FetchMissing()
    {
        var rooms = campus.Rooms;
        Fetch(rooms.Where(room => !room.IsComplete && _askedAgain.Add(room.Id)), TopicsOf);
        if (mqtt.DiscoveryPrefix is { } prefix)
        {
            var unnamed = campus.Rooms.Where(room => room.Health is { Names: null } && _askedForNames.Add(room.Id));
            Fetch(unnamed, room => [$"{prefix}/device/{room.Id}/+/config"], RoomsInBatch / 4);
        }

        if (_askedAgain.Count + _askedForNames.Count > 4 * Campus.MaxRooms)
        {
            _askedAgain.Clear();
            _askedForNames.Clear();
        }
    }

    public void FetchAll() => Fetch(campus.Rooms, TopicsOf);

    public void Refresh()
    {
        _round = (_round + 1) % RefreshRounds;
        if (_round == 0)
        {
            ListRooms();
        }

        Fetch(campus.Rooms.Where((_, index) => index % RefreshRounds == _round), TopicsOf);
    }

    /// <summary>Listens to the capabilities of the rooms that are open on a page, and fetches their whole state.</summary>
    public void FollowOpenRooms()
    {
        List<string> open = [.. openRooms.Ids];
        foreach (var closed in _open.Except(open))
        {
            connection.UnsubscribeAndWait([CapabilitiesOf(closed)]);
        }

        foreach (var id in open.Where(id => !_open.Contains(id) || openRooms.MessagesOf(id).IsEmpty))
        {
            connection.Subscribe([CapabilitiesOf(id)]);
            Fetch([new(id)], TopicsOf);
        }

        _open = open;
    }

    /// <summary>The statuses are tiny, so the most rooms get through that way. It is repeated for as long as that finds more.</summary>
    private void ListRooms()
    {
        var known = -1;
        for (var round = 0; round < MaxStatusRounds && campus.Count > known; round++)
        {
            known = campus.Count;
            SubscribeAndWait($"{mqtt.Prefix}/+/status");
        }
    }

    private void SubscribeAndWait(string filter)
    {
        connection.Subscribe([filter]);

        // Ending a subscription that was never made does nothing, and is answered.
        connection.UnsubscribeAndWait([$"{mqtt.Prefix}/+/nothing"]);
    }

    private string CapabilitiesOf(string room) => $"{mqtt.Prefix}/{room}/+/capabilities";

    private string[] TopicsOf(FleetRoom room) => [$"{mqtt.Prefix}/{room.Id}/status", $"{mqtt.Prefix}/{room.Id}/health", $"{mqtt.Prefix}/{room.Id}/+/state"];

    private void Fetch(IEnumerable<FleetRoom> rooms, Func<FleetRoom, string[]> filtersOf, int roomsInBatch = RoomsInBatch)
    {
        foreach (var batch in rooms.Chunk(roomsInBatch))
        {
            List<string> filters = [.. batch.SelectMany(filtersOf)];
            connection.Subscribe(filters);
            connection.UnsubscribeAndWait(filters);
        }
    }
}
