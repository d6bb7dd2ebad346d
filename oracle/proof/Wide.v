(* The wide finger tree, with the algorithms of src/funseqset/detail/tour/spine_editor.hpp. Split and concat also count
   the nodes that they touch, by reading or by making them. *)
From Funseqset Require Export Model Finger.

(* An element, or a node with its measure and its items. *)
Inductive item (A M : Type) := Element (a : A) | Node (m : M) (items : list (item A M)).
Arguments Element {A M}. Arguments Node {A M}.

(* The front and the back digit of each level, from the leaves up. A digit without items is absent. *)
Notation spine A M := (list (item A M * item A M)).

Record Geometry := { leaf_capacity : nat; branch_capacity : nat }.

Definition capacity (G : Geometry) (level : nat) : nat :=
  match level with 0 => leaf_capacity G | _ => branch_capacity G end.
Definition minimum (G : Geometry) (level : nat) : nat := max 2 (capacity G level / 4).

Definition empty {X} (xs : list X) : bool := match xs with [] => true | _ => false end.

Section Algorithms.
  Context {A M : Type} {How : Measure A M}.
  Notation item := (item A M).
  Notation spine := (spine A M).
  (* The items of some neighbouring nodes. *)
  Notation run := (list (list item)).

  Definition items (x : item) : list item := match x with Element _ => [] | Node _ xs => xs end.
  Definition of_item (x : item) : M := match x with Element a => measure a | Node m _ => m end.
  Definition make (xs : list item) : item := Node (fold_right (fun x => combine (of_item x)) zero xs) xs.

  (* A level, unless it would be an empty top. *)
  Definition level (front back : item) (above : spine) : spine :=
    if empty (items front) && empty (items back) && empty above then [] else (front, back) :: above.

  (* SPLIT. The C++ learns from parent ids which item has the element. `has_element` stands for that. It is not
     counted, but the nodes that it leads to are. *)

  Fixpoint has_element (test : A -> bool) (x : item) : bool :=
    match x with Element a => test a | Node _ xs => existsb (has_element test) xs end.

  (* Round the item of the lowest level that holds the first element to pass the test. At each level it reads both
     digits and the node that it divides, and makes two halves. *)
  Fixpoint divide (test : A -> bool) (t : spine) : option (spine * item * spine * nat) :=
    match t with
    | [] => None
    | (front, back) :: above =>
        match search (has_element test) (items front) with
        | Some (l, x, r) => Some (level (make []) (make l) [], x, level (make r) back above, 5)
        | None =>
            match divide test above with
            | Some (before, node, after, cost) =>
                match search (has_element test) (items node) with
                | Some (l, x, r) => Some (level front (make l) before, x, level (make r) back after, 5 + cost)
                | None => None
                end
            | None =>
                match search (has_element test) (items back) with
                | Some (l, x, r) => Some (level front (make l) above, x, level (make r) (make []) [], 5)
                | None => None
                end
            end
        end
    end.

  Definition digits (t : spine) : item * item := hd (make [], make []) t.

  (* Where the element itself goes. *)
  Inductive side := ToLeft | ToRight | ToNeither.

  Definition wide_split (test : A -> bool) (to : side) (t : spine) : spine * spine * nat :=
    match divide test t, to with
    | Some (l, x, r, cost), ToLeft => ((fst (digits l), make (items (snd (digits l)) ++ [x])) :: tl l, r, cost)
    | Some (l, x, r, cost), ToRight => (l, (make (x :: items (fst (digits r))), snd (digits r)) :: tl r, cost)
    | Some (l, x, r, cost), ToNeither => (l, r, cost)
    | None, _ => (t, [], 0)
    end.

  (* CONCAT *)

  Section OneLevel.
    Variables (least most : nat).

    Definition has_room (node more : list item) : bool := length node + length more <=? most.

    (* Between two runs: in a neighbour if one has room, or in a new node. *)
    Fixpoint place (before : run) (more : list item) (after : run) : run :=
      match before with
      | [] =>
          match after with
          | b :: rest => if has_room b more then (more ++ b) :: rest else more :: after
          | [] => [more]
          end
      | a :: rest => if empty rest && has_room a more then (a ++ more) :: after else a :: place rest more after
      end.

    (* Brings the smaller of two neighbours to the minimum. *)
    Definition lend (a b : list item) : list item * list item :=
      let kept := if length a <? length b then least else length a + length b - least in
      (firstn kept (a ++ b), skipn kept (a ++ b)).

    (* Every node but the last is filled from the one after it. *)
    Fixpoint fill_forward (a : list item) (rest : run) : run :=
      match rest with
      | [] => [a]
      | b :: rest =>
          if least <=? length a then a :: fill_forward b rest
          else if has_room a b then fill_forward (a ++ b) rest
          else fst (lend a b) :: fill_forward (snd (lend a b)) rest
      end.

    (* The last is filled from the one before it. *)
    Fixpoint fill_last (nodes : run) : run :=
      match nodes with
      | [a; b] => if least <=? length b then nodes else if has_room a b then [a ++ b] else [fst (lend a b); snd (lend a b)]
      | a :: rest => a :: fill_last rest
      | [] => []
      end.

    (* At an open end, the outermost node will be a digit, and may stay short. *)
    Definition fill (open_front open_back : bool) (nodes : run) : run :=
      let filled := match open_front, nodes with
                    | true, a :: b :: rest => a :: fill_forward b rest
                    | false, a :: rest => fill_forward a rest
                    | _, _ => nodes
                    end in
      if open_back then filled else fill_last filled.
  End OneLevel.

  (* Takes the last item out of the digits of these levels. It reads a node and makes one, at each that it visits. *)
  Fixpoint pop_back (t : spine) : item * spine * nat :=
    match t with
    | [] => (make [], [], 0)
    | (front, back) :: above =>
        let '(back, above, cost) := if empty (items back) then pop_back above else (back, above, 0) in
        if empty (items back) then (last (items front) back, level (make (removelast (items front))) back above, 2 + cost)
        else (last (items back) back, level front (make (removelast (items back))) above, 2 + cost)
    end.

  Definition present (digit : item) : run := if empty (items digit) then [] else [items digit].

  (* The nodes that meet at one level, with `between` among them. A side with nothing above that level is open. *)
  Definition seam (most : nat) (l : spine) (between : list item) (r : spine) : run :=
    let before := (if empty (tl l) then present (fst (digits l)) else []) ++ present (snd (digits l)) in
    let after := present (fst (digits r)) ++ (if empty (tl r) then present (snd (digits r)) else []) in
    if empty between then before ++ after else place most before between after.

  (* Fills them. A lone short node takes a neighbour from the levels above on the left, which it gives back too. *)
  Definition mend (least most : nat) (above : spine) (open_back : bool) (nodes : run) : run * spine * nat :=
    match empty above || open_back, fill least most (empty above) open_back nodes with
    | false, [a] =>
        if least <=? length a then ([a], above, 0)
        else let '(x, above, cost) := pop_back above in (fill least most false false [items x; a], above, 1 + cost)
    | _, filled => (filled, above, 0)
    end.

  (* The two digits of the level, and the nodes that go into the level above. *)
  Definition share_out (l r : spine) (nodes : run) : item * run * item :=
    let (front, rest) := if empty (tl l) then (make (hd [] nodes), tl nodes) else (fst (digits l), nodes) in
    if empty (tl r) then (front, removelast rest, make (last rest [])) else (front, rest, snd (digits r)).

  Variable G : Geometry.

  (* At each level it reads four digits, and makes the nodes of the seam. *)
  Fixpoint concat_from (levels_left h : nat) (l : spine) (between : list item) (r : spine) : spine * nat :=
    match levels_left with
    | 0 => ([], 0)
    | S levels_left =>
        let nodes := seam (capacity G h) l between r in
        let '(mended, above, borrowing) := mend (minimum G h) (capacity G h) (tl l) (empty (tl r)) nodes in
        let '(front, carry, back) := share_out l r mended in
        let (rest, cost) := if empty carry && (empty above || empty (tl r)) then (above ++ tl r, 0)
                            else concat_from levels_left (S h) above (map make carry) (tl r) in
        (level front back rest, 4 + length nodes + borrowing + cost)
    end.

  (* With up to three elements between. *)
  Definition wide_concat (l : spine) (between : list A) (r : spine) : spine * nat :=
    concat_from (1 + max (length l) (length r)) 0 l (map Element between) r.
End Algorithms.
