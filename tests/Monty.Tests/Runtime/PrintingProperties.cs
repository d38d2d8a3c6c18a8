using System.Text;
using CsCheck;
using Monty.Runtime;

namespace Monty.Tests.Runtime;

/// <summary>The fast paths of printing against simple ones.</summary>
public class PrintingProperties
{
    [Fact]
    public void Numbers_are_formatted_as_the_base_library_does()
    {
        Gen.Select(
            Gen.Int,
            Gen.Int[0, 31],
            (value, shift) => value >> shift).Array[100].SampleSeeded(1000, values => Array.ForEach(values, Check));
        for (int power = 1, digits = 0; digits < 10; power *= 10, digits++)
            Array.ForEach([power, power - 1, -power, 1 - power], Check);
        Check(int.MinValue);
        Check(int.MaxValue);

        static void Check(int value)
        {
            byte[] room = new byte[NumberLine.Room];
            Assert.Equal($"{value}\n", Encoding.ASCII.GetString(room, 0, NumberLine.Append(value, room)));
        }
    }

    [Fact]
    public void The_kept_listing_equals_a_fresh_one() => Gen.Select(
        Gen.Int[0, 3], Gen.Int[0, 400], Generators.Value).Array[1, 4].Array[1, 40].SampleSeeded(100, rounds =>
    {
        var values = new ValueRing();
        var listing = new StackListing(values);
        foreach ((int Edit, int Count, int Value)[] round in rounds)
        {
            foreach ((int edit, int count, int value) in round)
            {
                for (int i = 0; i < count; i++)
                {
                    if (edit == 0) values.AddTop(value + i);
                    else if (edit == 1) values.AddBottom(value + i);
                    else if (values.Count > 0) _ = edit == 2 ? values.RemoveTop() : values.RemoveBottom();
                }
            }

            Assert.Equal(
                string.Concat(Enumerable.Range(0, values.Count).Select(depth => $"{values[depth]}\n")),
                Encoding.ASCII.GetString(listing.Update()));
        }
    });
}
