#pragma once

#include <functional>
#include <span>

/// A solve may be shared between processes, each with some of the inputs. Every one of them must
/// then make the same calls of these in the same order. Alone, they do nothing.

namespace barylab::peers {

enum class Reduction { Sum, Max };

/// Leaves the same result in every process.
using Reducer = std::function<void(std::span<double>, Reduction)>;

/// From now on this process is number `rank` of `count`, and holds every count-th input from that
/// one on.
void join(int rank, int count, Reducer reducer);

int rank();
int count();

void add(std::span<double> values);
void takeMax(std::span<double> values);
double total(double value);
double largest(double value);

/// Stopping is a joint decision, or the others would wait for ever. This makes it.
void voteOnStopping(bool wish);
bool stopAgreed();

}  // namespace barylab::peers
