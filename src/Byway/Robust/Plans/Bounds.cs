namespace Byway.Robust.Plans;

/// <summary>What a search knows so far. It is true at every moment, so the search may be cut off anywhere.</summary>
/// <param name="lower">No route does better.</param>
/// <param name="unknown">The infinite value.</param>
/// <param name="route">The route to give while none with a finite value is known.</param>
internal sealed class Bounds<T>(T lower, T unknown, Route route)
    where T : IComparable<T>
{
    public T Lower { get; private set; } = lower;

    /// <summary>What <see cref="Route"/> achieves.</summary>
    public T Upper { get; private set; } = unknown;

    public Route Route { get; private set; } = route;

    public bool IsClosed => Lower.CompareTo(Upper) >= 0;

    /// <summary>Keeps the route if it beats the best so far, and says whether it did.</summary>
    public bool Offer(T value, Route candidate)
    {
        bool isBetter = value.CompareTo(Upper) < 0;
        if (isBetter)
        {
            Upper = value;
            Route = candidate;
        }
        return isBetter;
    }

    /// <summary>Records that no route other than the best so far does better than this.</summary>
    public void Raise(T bound)
    {
        if (bound.CompareTo(Lower) > 0)
            Lower = bound.CompareTo(Upper) < 0 ? bound : Upper;
    }
}
