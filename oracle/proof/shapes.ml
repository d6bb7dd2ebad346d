(* Usage: shapes MOST_ELEMENTS < PROGRAMS, or shapes generate COUNT OPERATIONS

   Each line is a program: the bytes of an input of fuzz/targets/finger_tree.cpp, in decimal. After each operation
   this prints every node and measure of the proved finger tree, as fuzz/targets/finger_shapes.cpp does of ours. *)
open Tree

(* `Digest` of properties/support/sequences.hpp: a length, a polynomial hash, and its scale. *)
let digest =
  { zero = (0, 0L, 1L);
    combine = (fun (n, h, s) (m, k, t) -> Int64.(n + m, add (mul h t) k, mul s t));
    measure0 = (fun x -> (1, Int64.of_int (x + 1), 1_000_003L)) }

let show_measure (size, hash, scale) = Printf.printf "%d:%Lx:%Lx" size hash scale

let rec show_node = function
  | Leaf (m, x) -> Printf.printf " %d=" x; show_measure m
  | (Node2 (m, _, _) | Node3 (m, _, _, _)) as x -> print_char ' '; show_measure m; show_nodes (children x)
and show_nodes xs = print_char '('; List.iter show_node xs; print_char ')'

let rec show = function
  | Empty -> print_char '\n'
  | Deep (m, front, middle, back) ->
      print_char '|'; show_measure m; show_nodes front; show_nodes back; show middle

let size t = match of_tree digest t with n, _, _ -> n
let past at (n, _, _) = n > at

let step pool code slots number =
  let t = pool.(slots mod 4) and front = code mod 2 = 0 in
  let push t x = if front then push_front digest x t else push_back digest t x in
  match code / 2 mod 8 with
  | 0 -> push t number
  | 1 -> List.fold_left push t (List.init (number mod 32) (( + ) number))
  | 2 when front -> Option.fold ~none:t ~some:(fun (_, rest) -> rest) (view_front digest t)
  | 2 -> Option.fold ~none:t ~some:(fun (rest, _) -> rest) (view_back digest t)
  | 3 -> append digest t pool.(slots / 4 mod 4)
  | 4 -> let l, r = split digest (past (number mod (size t + 1))) t in if front then l else r
  | 6 -> reverse digest t
  | _ -> t

let rec play most pool = function
  | code :: slots :: number :: rest ->
      let t = step pool code slots number in
      show t;
      (match split_at digest (past (number * size t / 256)) t with
      | Some ((l, _), r) when code / 2 mod 8 = 5 -> show l; show r
      | _ -> ());
      if size t <= most then pool.(slots / 16 mod 4) <- t;
      play most pool rest
  | _ -> ()

let () =
  match Array.to_list Sys.argv with
  | [ _; "generate"; count; operations ] ->
      Random.init 1;
      for _ = 1 to int_of_string count do
        (* Half of the programs mostly push and concatenate, so that their trees are deep. *)
        let growing = Random.bool () in
        for _ = 1 to int_of_string operations do
          let code = if growing && Random.bool () then [| 2; 3; 6 |].(Random.int 3) else Random.int 14 in
          Printf.printf "%d %d %d " code (Random.int 256) (Random.int 256)
        done;
        print_newline ()
      done
  | [ _; most ] -> (
      try
        while true do
          let bytes = List.filter_map int_of_string_opt (String.split_on_char ' ' (read_line ())) in
          play (int_of_string most) (Array.make 4 Empty) bytes
        done
      with End_of_file -> ())
  | _ -> failwith "see the usage at the top of shapes.ml"
