using System.Runtime.CompilerServices;
using Byway.Graphs;

namespace Byway.Formats;

/// <summary>Each row's time in light traffic: its length at a driving speed, and the waits along it.</summary>
/// <remarks>
/// The wait at a point is shared equally by the road before it and the road after it. Whoever passes thus pays it
/// once, and no turn needs a cost of its own.
/// </remarks>
internal sealed class TravelTimes
{
    // Nobody holds the limit through every bend and past every parked van. GraphHopper takes the same share.
    private const double ShareOfLimit = 0.9;

    // Averages over those who have to stop and those who do not. One crossing often has two nodes with signals.
    private const double SignalsSeconds = 10;
    private const double StopSeconds = 5;
    private const double GiveWaySeconds = 2;
    private const double JunctionSeconds = 5;
    private const double GateSeconds = 20;

    private const double SecondsPerMetreAtOneKilometrePerHour = 3.6;

    private readonly RoadMap _map;
    private readonly float?[] _givenSpeeds;

    /// <param name="map">With its rows, lengths and arms.</param>
    /// <param name="givenSpeeds">From <see cref="SpeedsFile"/>.</param>
    public TravelTimes(RoadMap map, float?[] givenSpeeds)
    {
        _map = map;
        _givenSpeeds = givenSpeeds;
        Limits = new AssumedLimits(map);
        Forward = new LengthColumn(map.Data.RowCount);
        Reverse = new LengthColumn(map.Data.RowCount);
        for (int road = 0; road < map.Extract.Roads.Count; road++)
            AddRows(road);
    }

    public AssumedLimits Limits { get; }

    /// <summary>Per row, the seconds in its own direction.</summary>
    public LengthColumn Forward { get; }

    /// <summary>Per row, the seconds against its direction. A one-way row repeats <see cref="Forward"/>.</summary>
    public LengthColumn Reverse { get; }

    /// <summary>The km/h that the user gave for a class, or null.</summary>
    public float? GivenSpeed(RoadClass roadClass) => _givenSpeeds[roadClass.Index];

    private static double SecondsAt(NodeFeatures features, Ways direction)
    {
        double gate = features.HasFlag(NodeFeatures.Gate) ? GateSeconds : 0;
        if (features.HasFlag(direction == Ways.Forward ? NodeFeatures.BackwardOnly : NodeFeatures.ForwardOnly))
            return gate;
        return gate
            + (
                features.HasFlag(NodeFeatures.Signals) ? SignalsSeconds
                : features.HasFlag(NodeFeatures.Stop) ? StopSeconds
                : features.HasFlag(NodeFeatures.GiveWay) ? GiveWaySeconds
                : 0
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SecondsAtEnd(NodeFeatures features, Arms arms, RoadClass roadClass, Ways direction)
    {
        // Signals or a sign on a junction stand in for the allowance. A gate there stands across the side roads.
        if (features != NodeFeatures.None)
            return SecondsAt(arms.IsMainRoad(roadClass) ? features & ~NodeFeatures.Gate : features, direction);
        return arms.IsCrossing && !arms.HasPriority(roadClass) && !roadClass.IsFreeFlowing ? JunctionSeconds : 0;
    }

    private void AddRows(int index)
    {
        var road = _map.Extract.Roads[index];
        var driving = road.Driving;
        bool hasWaits = GivenSpeed(driving.Class) is null && !driving.Class.IsFerry;
        double paceAlong = SecondsPerMetre(road, index, driving.ForwardLimit);
        double paceAgainst =
            driving.BackwardLimit == driving.ForwardLimit
                ? paceAlong
                : SecondsPerMetre(road, index, driving.BackwardLimit);
        for (int row = _map.FirstRowOf(index), end = _map.FirstRowOf(index + 1); row < end; row++)
        {
            var waits = hasWaits ? WaitsOn(row, driving.Class) : default;
            long centimetres = _map.CentimetresOf(row);
            var timeAlong = Time(centimetres, paceAlong, waits.Along);
            var timeAgainst = Time(centimetres, paceAgainst, waits.Against);
            Forward.Add(driving.Ways == Ways.Backward ? timeAgainst : timeAlong);
            Reverse.Add(driving.Ways == Ways.Forward ? timeAlong : timeAgainst);
        }
    }

    private double SecondsPerMetre(Road road, int index, float? statedLimit)
    {
        var roadClass = road.Driving.Class;

        // The duration is that of the whole crossing, so it says nothing about a part of unknown share.
        if (road.Driving.Duration is { } seconds && _map.IsWhole(road) && _map.MetresOf(index) is > 0 and double metres)
            return seconds / metres;
        if (GivenSpeed(roadClass) is { } given)
            return SecondsPerMetreAtOneKilometrePerHour / given;
        if (roadClass.IsFerry)
            return SecondsPerMetreAtOneKilometrePerHour / roadClass.UsualLimit;
        double speed = ShareOfLimit * (statedLimit ?? Limits[roadClass]);
        return SecondsPerMetreAtOneKilometrePerHour / Math.Min(speed, road.Driving.SurfaceSpeed);
    }

    /// <summary>In seconds, along the way's node list and against it.</summary>
    private (double Along, double Against) WaitsOn(int row, RoadClass roadClass)
    {
        var points = _map.PointSpanOf(row);
        double along = 0;
        double against = 0;
        for (int at = 0; at < points.Length; at++)
        {
            var features = _map.Points.FeaturesOf(points[at]);
            if (at == 0 || at == points.Length - 1)
            {
                var arms = _map.ArmsAt(_map.NodeOf(points[at]));
                along += SecondsAtEnd(features, arms, roadClass, Ways.Forward) / 2;
                against += SecondsAtEnd(features, arms, roadClass, Ways.Backward) / 2;
            }
            else if (features != NodeFeatures.None)
            {
                along += SecondsAt(features, Ways.Forward);
                against += SecondsAt(features, Ways.Backward);
            }
        }
        return (along, against);
    }

    private static Length Time(long centimetres, double secondsPerMetre, double waits) =>
        new((long)Math.Round((centimetres * secondsPerMetre) + (100 * waits)), -2);
}
