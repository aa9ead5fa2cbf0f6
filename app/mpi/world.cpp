#include "app/mpi/world.h"

#include <iostream>

#include "core/error.h"
#include "core/solve/peers.h"

namespace barylab::app {

World::World(int& argc, char**& argv) {
  // The solvers reduce on the thread that called them, and never inside a parallel loop.
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  introduce();
}

World::~World() {
  MPI_Finalize();
}

int World::rank() const {
  int rank = 0;
  MPI_Comm_rank(ranks_, &rank);
  return rank;
}

int World::size() const {
  int size = 0;
  MPI_Comm_size(ranks_, &size);
  return size;
}

void World::introduce() {
  peers::join(rank(), size(), [this](std::span<double> values, peers::Reduction reduction) {
    bytes_ += static_cast<double>(values.size_bytes());
    MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_DOUBLE,
                  reduction == peers::Reduction::Sum ? MPI_SUM : MPI_MAX, ranks_);
  });
}

bool World::keep(int count) {
  const bool kept = rank() < count;
  MPI_Comm_split(ranks_, kept ? 0 : 1, rank(), &ranks_);
  introduce();
  return kept;
}

void World::together(const std::function<void()>& work) const {
  std::string message;
  int status = 0;
  try {
    work();
  } catch (const InputError& error) {
    message = error.what(), status = 2;
  } catch (const std::exception& error) {
    message = error.what(), status = 1;
  }
  int first = status != 0 ? rank() : size();
  MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, ranks_);
  if (first == size()) return;
  message.resize(4096);
  MPI_Bcast(message.data(), static_cast<int>(message.size()), MPI_CHAR, first, ranks_);
  MPI_Bcast(&status, 1, MPI_INT, first, ranks_);
  if (rank() == 0) std::cerr << "barylab-mpi: " << message.substr(0, message.find('\0')) << "\n";
  throw JointFailure{status};
}

}  // namespace barylab::app
