using System.Numerics;

namespace Byway.Matrices;

/// <summary>The size of a batch of matrices.</summary>
/// <param name="Relaxations">The sum of n³.</param>
/// <param name="Cells">The sum of n².</param>
/// <param name="LargestSize">The greatest n.</param>
/// <param name="Element">int, long, float or double.</param>
internal readonly record struct Workload(double Relaxations, double Cells, int LargestSize, Type Element)
{
    public int CellBytes => Element == typeof(int) || Element == typeof(float) ? 4 : 8;

    public double Bytes => Cells * CellBytes;

    public static Workload Of<T>(DenseJob<T>[] batch)
        where T : unmanaged, INumber<T> => Of(batch.Select(job => job.Size), typeof(T));

    public static Workload Of(IEnumerable<int> sizes, Type element)
    {
        double relaxations = 0;
        double cells = 0;
        int largest = 0;
        foreach (int n in sizes)
        {
            relaxations += (double)n * n * n;
            cells += (double)n * n;
            largest = Math.Max(largest, n);
        }
        return new Workload(relaxations, cells, largest, element);
    }
}
